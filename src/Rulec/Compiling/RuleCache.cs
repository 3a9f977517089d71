using System.Collections.Concurrent;

namespace Rulec.Compiling;

/// <summary>
/// Keeps recently used rules in two generations. When the young one is full it becomes the old one, and what was not
/// used meanwhile is dropped. A hit in the young generation takes no lock and writes nothing.
/// </summary>
internal sealed class RuleCache(int maxRules = 512, int maxCharacters = 2 * 1024 * 1024)
{
    private readonly Lock _gate = new();
    private volatile ConcurrentDictionary<Key, RuleTemplate> _young = [];
    private volatile ConcurrentDictionary<Key, RuleTemplate> _old = [];
    private int _youngRules;
    private long _youngCharacters;

    public RuleTemplate? Find(string source, CompileOptions options)
    {
        var key = new Key(source, options);
        if (_young.TryGetValue(key, out RuleTemplate? template))
        {
            return template;
        }

        return _old.TryGetValue(key, out template) ? Add(source, options, template) : null;
    }

    /// <summary>Keeps a rule, and gives the one to use: another thread may have added it first.</summary>
    public RuleTemplate Add(string source, CompileOptions options, RuleTemplate template)
    {
        lock (_gate)
        {
            if (_youngRules >= maxRules || _youngCharacters >= maxCharacters)
            {
                (_old, _young) = (_young, []);
                (_youngRules, _youngCharacters) = (0, 0);
            }

            _youngRules++;
            _youngCharacters += source.Length;
            return _young.GetOrAdd(new Key(source, options), template);
        }
    }

    private readonly record struct Key(string Source, CompileOptions Options)
    {
        // Hashing every option would take longer than the rest of a hit, and few rules differ only in the others.
        public override int GetHashCode() => Source.GetHashCode() + (int)Options.Dialect.GetValueOrDefault();
    }
}
