using System.Collections.Concurrent;

namespace Rulec.Runtime.Patterns;

/// <summary>Keeps patterns that are known only at run time, bad ones too. When it is full it starts again.</summary>
internal sealed class PatternCache
{
    public const int MaxEntries = 256;

    /// <summary>Bounds the sizes of the entries added up, since a short pattern can expand to a large one.</summary>
    private const int MaxWeight = 1_000_000;

    private readonly ConcurrentDictionary<(string Source, PatternFlavor Flavor), Entry> _entries = new();
    private long _weight;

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
        if (source.Length > PatternParser.MaxSize || entry.Error == PatternParser.NoStack)
        {
            return entry;
        }

        int weight = source.Length + (parsed?.Size ?? 0);
        if (Interlocked.Add(ref _weight, weight) > MaxWeight || Count >= MaxEntries)
        {
            Interlocked.Exchange(ref _weight, weight);
            _entries.Clear();
        }

        return _entries.GetOrAdd((source, flavor), entry);
    }

    public sealed record Entry(Pattern? Pattern, string? Error);
}
