using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>Protobuf's integers of seven bits to a byte, the lowest first.</summary>
internal static class Varints
{
    public const int MaxLength = 10;

    private const int More = 0x80;

    /// <summary>The number at a position, and the position after it. That is -1 if it is cut or too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Value, int End) Read(ReadOnlySpan<byte> data, int position) =>
        (uint)position < (uint)data.Length && data[position] < More
            ? (data[position], position + 1)
            : ReadLong(data, position);

    public static int LengthOf(ulong value) => ((int)ulong.Log2(value) / 7) + 1;

    /// <summary>Writes a number, and gives its length.</summary>
    public static int Write(Span<byte> destination, ulong value)
    {
        int length = 0;
        for (; value >= More; value >>= 7)
        {
            destination[length++] = (byte)(value | More);
        }

        destination[length] = (byte)value;
        return length + 1;
    }

    private static (ulong Value, int End) ReadLong(ReadOnlySpan<byte> data, int position)
    {
        ulong value = 0;
        for (int shift = 0; shift < 7 * MaxLength && (uint)position < (uint)data.Length; shift += 7)
        {
            byte next = data[position++];
            value |= (ulong)(next & ~More) << shift;
            if (next < More)
            {
                return (value, position);
            }
        }

        return (0, -1);
    }
}
