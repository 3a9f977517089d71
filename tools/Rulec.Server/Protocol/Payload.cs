using System.Buffers;

namespace Rulec.Server.Protocol;

/// <summary>The bytes of one request, in an array from the shared pool.</summary>
internal sealed class Payload(int capacity) : IDisposable
{
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);

    public int Length { get; private set; }

    public ReadOnlyMemory<byte> Memory => _bytes.AsMemory(0, Length);

    public ReadOnlySpan<byte> Span => _bytes.AsSpan(0, Length);

    public static Payload Copy(ReadOnlySpan<byte> bytes)
    {
        var payload = new Payload(bytes.Length);
        payload.Append(bytes);
        return payload;
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
    }

    public void Append(ReadOnlySequence<byte> bytes)
    {
        bytes.CopyTo(Room((int)bytes.Length));
        Length += (int)bytes.Length;
    }

    /// <summary>Appends what one read of a stream gives, and says whether that was anything.</summary>
    public bool AppendSome(Stream stream)
    {
        int count = stream.Read(Room(1));
        Length += count;
        return count > 0;
    }

    public MemoryStream OpenRead() => new(_bytes, 0, Length, writable: false);

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_bytes);
        (_bytes, Length) = ([], 0);
    }

    private Span<byte> Room(int count)
    {
        if (_bytes.Length - Length < count)
        {
            byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(Length + count, 2 * Length));
            Span.CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_bytes);
            _bytes = larger;
        }

        return _bytes.AsSpan(Length);
    }
}
