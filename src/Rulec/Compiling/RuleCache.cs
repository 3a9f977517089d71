using System.Collections.Concurrent;

namespace Rulec.Compiling;

/// <summary>
/// Keeps recently used rules in two generations. When the young one is full it becomes the old one, and what was not
/// used meanwhile is dropped. A hit in the young generation takes no lock and writes nothing.
/// </summary>
internal sealed class RuleCache(int maxRules = 512, int maxCharacters = 2 * 1024 * 1024)
{
    private readonly Lock _gate = new();

    // The key is the text alone, for which a dictionary has a hash several times as quick as that of a string.
    private volatile ConcurrentDictionary<string, Entry> _young = [];
    private volatile ConcurrentDictionary<string, Entry> _old = [];
    private int _youngRules;
    private long _youngCharacters;

    public RuleTemplate? Find(string source, CompileOptions options)
    {
        if (Find(_young, source, options) is { } template)
        {
            return template;
        }

        return Find(_old, source, options) is { } survivor ? Add(source, options, survivor) : null;
    }

    /// <summary>Keeps a rule, and gives the one to use: another thread may have added it first.</summary>
    public RuleTemplate Add(string source, CompileOptions options, RuleTemplate template)
    {
        lock (_gate)
        {
            if (Find(_young, source, options) is { } first)
            {
                return first;
            }

            if (_youngRules >= maxRules || _youngCharacters >= maxCharacters)
            {
                (_old, _young) = (_young, []);
                (_youngRules, _youngCharacters) = (0, 0);
            }

            _youngRules++;
            _youngCharacters += source.Length;
            _young[source] = new Entry(options, template, Next: _young.GetValueOrDefault(source));
            return template;
        }
    }

    private static RuleTemplate? Find(ConcurrentDictionary<string, Entry> rules, string source, CompileOptions options)
    {
        rules.TryGetValue(source, out Entry? entry);
        while (entry is not null && entry.Options != options)
        {
            entry = entry.Next;
        }

        return entry?.Template;
    }

    /// <summary>One of the ways in which a text has been compiled.</summary>
    private sealed record Entry(CompileOptions Options, RuleTemplate Template, Entry? Next);
}
