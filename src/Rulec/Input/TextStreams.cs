using System.IO.Compression;
using System.Text;

namespace Rulec.Input;

/// <summary>The one place where the forms that a text file can take become plain UTF-8.</summary>
internal static class TextStreams
{
    private const int LongestMark = 3;

    private static ReadOnlySpan<byte> GzipMark => [0x1F, 0x8B];

    /// <summary>Unpacks gzip, decodes UTF-16 that has a byte-order mark, and drops the mark.</summary>
    public static Stream ToUtf8(Stream stream) => ToUtf8(stream, mayBePacked: true);

    /// <summary>Reads a small file whole, with Unix line breaks.</summary>
    public static string ReadAllText(InputSource source)
    {
        using var reader = new StreamReader(ToUtf8(source.Open()), Encoding.UTF8);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    private static Stream ToUtf8(Stream stream, bool mayBePacked)
    {
        // One read, so that a first short line from a terminal or a pipe is not held back.
        byte[] buffer = new byte[LongestMark];
        int length = stream.Read(buffer);
        if (length is > 0 and < LongestMark && (buffer[0] >= 0x80 || buffer[0] == GzipMark[0]))
        {
            length += stream.ReadAtLeast(buffer.AsSpan(length), LongestMark - length, throwOnEndOfStream: false);
        }

        ReadOnlyMemory<byte> start = buffer.AsMemory(0, length);
        if (mayBePacked && start.Span.StartsWith(GzipMark))
        {
            var unpacked = new GZipStream(new PrefixedStream(start, stream), CompressionMode.Decompress);
            return ToUtf8(unpacked, mayBePacked: false);
        }

        ReadOnlySpan<Encoding> marked = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (Encoding encoding in marked)
        {
            if (start.Span.StartsWith(encoding.Preamble))
            {
                var rest = new PrefixedStream(start[encoding.Preamble.Length..], stream);
                return encoding is UTF8Encoding
                    ? rest
                    : Encoding.CreateTranscodingStream(rest, encoding, Encoding.UTF8);
            }
        }

        return new PrefixedStream(start, stream);
    }
}
