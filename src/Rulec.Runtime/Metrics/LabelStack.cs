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
            int start = StartOfLast(key);
            labels[index] = KeyValuePair.Create(names[index], key[start..^LengthSize].ToString());
            key = key[..start];
        }

        return labels;
    }

    public void Clear() => _end = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(ReadOnlySpan<char> value)
    {
        value.CopyTo(Reserve(value.Length));
        Commit(value.Length);
    }

    /// <summary>Room to write a value in. <see cref="Commit"/> pushes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<char> Reserve(int maxLength)
    {
        int needed = _end + maxLength + LengthSize;
        if (needed > _characters.Length)
        {
            Array.Resize(ref _characters, Math.Max(needed, 2 * _characters.Length));
        }

        return _characters.AsSpan(_end, maxLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(int length)
    {
        MemoryMarshal.Write(MemoryMarshal.AsBytes(_characters.AsSpan(_end + length, LengthSize)), length);
        _end += length + LengthSize;
    }

    /// <summary>Takes off the last values, and gives their key, which is valid until the next push.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Pop(int count)
    {
        ReadOnlySpan<char> all = _characters.AsSpan(0, _end);
        int start = all.Length;
        for (int popped = 0; popped < count; popped++)
        {
            start = StartOfLast(all[..start]);
        }

        _end = start;
        return all[start..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StartOfLast(ReadOnlySpan<char> key) =>
        key.Length - LengthSize - MemoryMarshal.Read<int>(MemoryMarshal.AsBytes(key[^LengthSize..]));
}
