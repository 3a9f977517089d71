using System.Collections.Concurrent;

namespace Rulec.Runtime.Patterns;

/// <summary>Keeps patterns that are known only at run time, bad ones too. When it is full it starts again.</summary>
internal sealed class PatternCache
{
    public const int MaxEntries = 256;

    private readonly ConcurrentDictionary<(string Source, PatternFlavor Flavor), Entry> _entries = new();

    public static PatternCache Shared { get; } = new();

    public int Count => _entries.Count;

    public Entry Get(string source, PatternFlavor flavor)
    {
        if (_entries.TryGetValue((source, flavor), out Entry? entry))
        {
            return entry;
        }

        entry = PatternParser.TryParse(source, flavor, out ParsedPattern? parsed, out PatternError? error)
            ? new Entry(new Pattern(parsed), Error: null)
            : new Entry(Pattern: null, error.Message);
        if (Count >= MaxEntries)
        {
            _entries.Clear();
        }

        return source.Length > PatternParser.MaxSize ? entry : _entries.GetOrAdd((source, flavor), entry);
    }

    public sealed record Entry(Pattern? Pattern, string? Error);
}
