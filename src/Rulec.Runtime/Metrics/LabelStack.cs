using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rulec.Runtime.Metrics;

/// <summary>
/// Joins label values into the key of a series, without making a string. Each value is followed by its length, so no
/// two sets of values share a key. It is a stack because working out a label may look up another series.
/// </summary>
internal sealed class LabelStack
{
    private const int LengthSize = sizeof(int) / sizeof(char);

    private char[] _characters = [];
    private int _end;

    /// <summary>Pairs the values in a key with their names.</summary>
    public static KeyValuePair<string, string>[] Decode(IReadOnlyList<string> names, ReadOnlySpan<char> key)
    {
        var labels = new KeyValuePair<string, string>[names.Count];
        for (int index = labels.Length - 1; index >= 0; index--)
        {
            labels[index] = KeyValuePair.Create(names[index], TakeLast(ref key).ToString());
        }

        return labels;
    }

    /// <summary>Cuts the last value off a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> TakeLast(scoped ref ReadOnlySpan<char> key)
    {
        int length = MemoryMarshal.Read<int>(MemoryMarshal.AsBytes(key[^LengthSize..]));
        int start = key.Length - LengthSize - length;
        ReadOnlySpan<char> value = key.Slice(start, length);
        key = key[..start];
        return value;
    }

    public void Clear() => _end = 0;

    public void Push(ReadOnlySpan<char> value)
    {
        int end = _end + value.Length + LengthSize;
        if (end > _characters.Length)
        {
            Array.Resize(ref _characters, Math.Max(end, 2 * _characters.Length));
        }

        value.CopyTo(_characters.AsSpan(_end));
        MemoryMarshal.Write(MemoryMarshal.AsBytes(_characters.AsSpan(end - LengthSize, LengthSize)), value.Length);
        _end = end;
    }

    /// <summary>Takes off the last values, and gives their key, which is valid until the next push.</summary>
    public ReadOnlySpan<char> Pop(int count)
    {
        ReadOnlySpan<char> all = _characters.AsSpan(0, _end);
        ReadOnlySpan<char> rest = all;
        for (int popped = 0; popped < count; popped++)
        {
            TakeLast(ref rest);
        }

        _end = rest.Length;
        return all[_end..];
    }
}
