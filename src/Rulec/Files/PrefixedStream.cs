namespace Rulec.Files;

/// <summary>A stream with the bytes that were already taken from it put back in front.</summary>
internal sealed class PrefixedStream(ReadOnlyMemory<byte> prefix, Stream rest) : ReadOnlyStream
{
    /// <summary>Enough to show any format. The mark of a tar archive comes last.</summary>
    private const int StartLength = 512;

    private ReadOnlyMemory<byte> _prefix = prefix;

    /// <summary>
    /// Takes the bytes that show a stream's format. It asks for no more once it has a line break, so that a first short
    /// line from a terminal or a pipe is not held back.
    /// </summary>
    public static ReadOnlyMemory<byte> TakeStart(Stream stream)
    {
        byte[] start = new byte[StartLength];
        int length = 0;
        while (length < StartLength && !start.Contains((byte)'\n')
            && stream.Read(start.AsSpan(length)) is > 0 and int count)
        {
            length += count;
        }

        return start.AsMemory(0, length);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_prefix.IsEmpty)
        {
            return rest.Read(buffer);
        }

        int length = Math.Min(_prefix.Length, buffer.Length);
        _prefix.Span[..length].CopyTo(buffer);
        _prefix = _prefix[length..];
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            rest.Dispose();
        }

        base.Dispose(disposing);
    }
}
