using Rulec.Files;

namespace Rulec.Tooling.Requests;

/// <summary>The first bytes of a stream. It waits for no more of them than it is asked for.</summary>
internal sealed class StreamStart(Stream stream)
{
    public const int End = -1;

    private const int MaxLength = 4096;

    private readonly byte[] _bytes = new byte[MaxLength];
    private int _length;
    private bool _isDrained;

    /// <summary>A byte, or <see cref="End"/> if the stream ends before it or it lies too far in.</summary>
    public int this[int index]
    {
        get
        {
            while (index >= _length && index < MaxLength && !_isDrained)
            {
                int count = stream.Read(_bytes.AsSpan(_length));
                _length += count;
                _isDrained = count == 0;
            }

            return index < _length ? _bytes[index] : End;
        }
    }

    /// <summary>So many bytes, or those up to a line break or the end.</summary>
    public byte[] Take(int count)
    {
        int length = 0;
        while (length < count && this[length] is not (End or '\n'))
        {
            length++;
        }

        return _bytes[..length];
    }

    public bool Has(ReadOnlySpan<byte> mark, int at = 0)
    {
        foreach (byte next in mark)
        {
            if (this[at++] != next)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The whole stream, from its first byte.</summary>
    public Stream Rewind()
    {
        if (!stream.CanSeek)
        {
            return new PrefixedStream(_bytes.AsMemory(0, _length), stream);
        }

        stream.Position -= _length;
        return stream;
    }
}
