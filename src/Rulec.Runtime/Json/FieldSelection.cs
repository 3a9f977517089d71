using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Rulec.Runtime.Json;

/// <summary>The top-level fields of an event that a rule reads, so that a reader can skip the others.</summary>
internal sealed class FieldSelection
{
    // Past this many names, comparing each with every property costs more than loading them all.
    private const int MaxNames = 16;

    private readonly (byte[] Utf8, FieldKey Key)[] _names;

    private FieldSelection(IEnumerable<string> names) =>
        _names = [.. names.Select(name => (Encoding.UTF8.GetBytes(name), new FieldKey(name)))];

    /// <summary>The selection that covers these paths, or null where the whole event should be loaded.</summary>
    public static FieldSelection? Covering(IEnumerable<FieldPath> reads)
    {
        HashSet<string> names = [];
        foreach (FieldPath path in reads.Where(path => path.Root is FieldPath.EventRoot or FieldPath.ContextRoot))
        {
            if (path.Keys.Count == 0)
            {
                return null;
            }

            names.Add(path.Keys[0]);
        }

        return names.Count <= MaxNames ? new FieldSelection(names) : null;
    }

    /// <summary>The key for the property that the reader is on, or null if it is not wanted.</summary>
    public FieldKey? Find(ref Utf8JsonReader reader) =>
        Find(reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(JsonEscapes.Decode(reader.ValueSpan)) : reader.ValueSpan);

    /// <summary>The key for a name without escapes, or null if it is not wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldKey? Find(ReadOnlySpan<byte> name)
    {
        foreach ((byte[] utf8, FieldKey key) in _names)
        {
            if (name.SequenceEqual(utf8))
            {
                return key;
            }
        }

        return null;
    }
}
