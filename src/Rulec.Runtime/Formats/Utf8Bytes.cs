using System.Buffers;
using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>The UTF-8 of a text, in a pooled buffer that disposing gives back.</summary>
internal readonly ref struct Utf8Bytes
{
    private readonly byte[] _buffer;

    public Utf8Bytes(ReadOnlySpan<char> text)
    {
        _buffer = ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetByteCount(text));
        Span = _buffer.AsSpan(0, Encoding.UTF8.GetBytes(text, _buffer));
    }

    public ReadOnlySpan<byte> Span { get; }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_buffer);
}
