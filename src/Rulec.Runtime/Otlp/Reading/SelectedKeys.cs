using System.Runtime.CompilerServices;
using System.Text;

namespace Rulec.Runtime.Otlp;

/// <summary>The keys of the attributes that rules name, to be found among bytes.</summary>
internal sealed class SelectedKeys
{
    // Past this many, comparing each with every attribute costs more than decoding them all.
    private const int MaxKeys = 128;

    private readonly string[] _keys;
    private readonly byte[][] _utf8;

    // The mark of each. Most other keys have none of these.
    private readonly ulong _marks;

    private SelectedKeys(string[] keys)
    {
        _keys = keys;
        _utf8 = Array.ConvertAll(keys, Encoding.UTF8.GetBytes);
        foreach (byte[] key in _utf8)
        {
            _marks |= MarkOf(key);
        }
    }

    /// <summary>The selection, or null where all attributes should be decoded.</summary>
    public static SelectedKeys? Of(IEnumerable<string> keys)
    {
        string[] distinct = [.. keys.Distinct()];

        // Many bytes are read as U+FFFD, and a surrogate may be half of a pair, which no bytes are read as.
        bool haveOneSpelling = distinct.All(key => !key.EnumerateRunes().Contains(Rune.ReplacementChar));
        return haveOneSpelling && distinct.Length <= MaxKeys ? new SelectedKeys(distinct) : null;
    }

    public bool Contains(string key) => _keys.Contains(key);

    /// <summary>The key that some bytes spell, or null if it is not selected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Find(ReadOnlySpan<byte> key) => (_marks & MarkOf(key)) == 0 ? null : Search(key);

    /// <summary>One of 64 bits, chosen by the length and the last byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MarkOf(ReadOnlySpan<byte> key) => key.IsEmpty ? 1 : 1UL << ((7 * key.Length) + key[^1]);

    private string? Search(ReadOnlySpan<byte> key)
    {
        byte[][] utf8 = _utf8;
        for (int index = 0; index < utf8.Length; index++)
        {
            if (key.SequenceEqual(utf8[index]))
            {
                return _keys[index];
            }
        }

        return null;
    }
}
