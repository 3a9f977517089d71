using System.Collections.Concurrent;

namespace Rulec.Runtime.Patterns;

/// <summary>Keeps patterns that are known only at run time, bad ones too. When it is full it starts again.</summary>
internal sealed class PatternCache
{
    public const int MaxEntries = 256;

    /// <summary>Bounds the sizes of the entries added up, since a short pattern can expand to a large one.</summary>
    private const int MaxWeight = 1_000_000;

    private readonly ConcurrentDictionary<Key, Entry> _entries = new();
    private long _weight;

    public static PatternCache Shared { get; } = new();

    public int Count => _entries.Count;

    public Entry Get(string source, PatternFlavor flavor, int maxSize = PatternParser.UsualSize)
    {
        var key = new Key(source, flavor, Math.Max(maxSize, PatternParser.UsualSize));
        if (_entries.TryGetValue(key, out Entry? entry))
        {
            return entry;
        }

        entry = PatternParser.TryParse(source, flavor, out ParsedPattern? parsed, out PatternError? error, maxSize)
            ? new Entry(new Pattern(parsed), Error: null)
            : new Entry(Pattern: null, error.Message);
        if (source.Length > key.MaxSize || entry.Error == PatternParser.NoStack)
        {
            return entry;
        }

        int weight = source.Length + (parsed?.Size ?? 0);
        if (Interlocked.Add(ref _weight, weight) > MaxWeight || Count >= MaxEntries)
        {
            Interlocked.Exchange(ref _weight, weight);
            _entries.Clear();
        }

        return _entries.GetOrAdd(key, entry);
    }

    public sealed record Entry(Pattern? Pattern, string? Error);

    private readonly record struct Key(string Source, PatternFlavor Flavor, int MaxSize);
}
