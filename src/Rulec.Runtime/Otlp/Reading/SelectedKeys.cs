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

    // A bit for the length of each, modulo 64. Most other keys fail on that.
    private readonly ulong _lengths;

    private SelectedKeys(string[] keys)
    {
        _keys = keys;
        _utf8 = Array.ConvertAll(keys, Encoding.UTF8.GetBytes);
        foreach (byte[] key in _utf8)
        {
            _lengths |= 1UL << key.Length;
        }
    }

    public string this[int index] => _keys[index];

    /// <summary>The selection, or null where all attributes should be decoded.</summary>
    public static SelectedKeys? Of(IEnumerable<string> keys)
    {
        string[] distinct = [.. keys.Distinct()];

        // Many bytes are read as U+FFFD, and a surrogate may be half of a pair, which no bytes are read as.
        bool haveOneSpelling = distinct.All(key => !key.EnumerateRunes().Contains(Rune.ReplacementChar));
        return haveOneSpelling && distinct.Length <= MaxKeys ? new SelectedKeys(distinct) : null;
    }

    /// <summary>Which of the keys this is, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(ReadOnlySpan<byte> key) => (_lengths & (1UL << key.Length)) == 0 ? -1 : Search(key);

    public int IndexOf(string key) => Array.IndexOf(_keys, key);

    private int Search(ReadOnlySpan<byte> key)
    {
        byte[][] utf8 = _utf8;
        for (int index = 0; index < utf8.Length; index++)
        {
            if (key.SequenceEqual(utf8[index]))
            {
                return index;
            }
        }

        return -1;
    }
}
