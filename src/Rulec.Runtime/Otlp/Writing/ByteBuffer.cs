using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

/// <summary>Bytes in the making. Unlike an <c>ArrayBufferWriter</c>, it lets what is written be changed.</summary>
internal sealed class ByteBuffer
{
    private byte[] _bytes = [];

    public int Length { get; set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>At least so many bytes after those written. Add to <see cref="Length"/> to keep some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Grow(count);
        }

        return _bytes.AsSpan(Length);
    }

    public void Append(byte value)
    {
        Room(1)[0] = value;
        Length++;
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
    }

    private void Grow(int count) =>
        Array.Resize(ref _bytes, Math.Max(checked(Length + count), (int)Math.Min(2L * _bytes.Length, Array.MaxLength)));
}
