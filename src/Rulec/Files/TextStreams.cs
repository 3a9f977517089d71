using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using Rulec.Diagnostics;

namespace Rulec.Files;

/// <summary>The one place where the forms that a text file can take become plain UTF-8.</summary>
internal static class TextStreams
{
    public const string InvalidText = "bytes that are not UTF-8 were read as U+FFFD";

    private const int LongestMark = 4;
    private const int MostBytesPerCharacter = 3;
    private const int BlockSize = 16 * 1024;

    // The mark of UTF-32 starts with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode];

    private static ReadOnlySpan<byte> GzipMark => [0x1F, 0x8B];

    /// <summary>The encoding of a name or of a code page's number, or null if there is none.</summary>
    public static Encoding? FindEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var replacement = new DecoderReplacementFallback("\uFFFD");
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int page) && page > 0
                ? Encoding.GetEncoding(page, EncoderFallback.ReplacementFallback, replacement)
                : Encoding.GetEncoding(name, EncoderFallback.ReplacementFallback, replacement);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// Unpacks gzip, decodes as a byte-order mark or else the caller says, and drops the mark. A file that is known
    /// not to be text throws <see cref="InvalidDataException"/>.
    /// </summary>
    public static Stream ToUtf8(Stream stream, Encoding? unmarked = null) =>
        ToUtf8(stream, unmarked, mayBePacked: true);

    /// <summary>
    /// Reads a rule file whole, with Unix line breaks. The source's encoding counts only if the file is not UTF-8,
    /// since rules and their input seldom come from one place.
    /// </summary>
    public static string ReadAllText(InputSource source, Action<InputPosition, string> warn)
    {
        ReadOnlySpan<byte> bytes = ReadAllBytes(source);
        if (bytes.Contains((byte)0))
        {
            throw new InvalidDataException("it is not text");
        }

        Encoding encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : source.Encoding ?? Encoding.UTF8;
        if (encoding is UTF8Encoding && !Utf8.IsValid(bytes))
        {
            Utf8.ToUtf16(bytes, new char[bytes.Length], out int valid, out _, replaceInvalidSequences: false);
            warn(new InputPosition(source.Name, 1 + bytes[..valid].Count((byte)'\n')), InvalidText);
        }

        // With carriage returns alone, a first comment would swallow the whole rule.
        string lineBreak = bytes.Contains((byte)'\n') ? "\r\n" : "\r";
        return encoding.GetString(bytes).Replace(lineBreak, "\n", StringComparison.Ordinal);
    }

    private static ReadOnlySpan<byte> ReadAllBytes(InputSource source)
    {
        using Stream raw = source.Open();
        using Stream text = ToUtf8(raw);
        var bytes = new ArrayBufferWriter<byte>();
        int maxLength = source.Limits.SourceLength;
        while (text.Read(bytes.GetSpan(BlockSize)) is > 0 and int count)
        {
            bytes.Advance(count);
            if (bytes.WrittenCount / MostBytesPerCharacter > maxLength)
            {
                throw new InvalidDataException(Messages.TooLong(maxLength, "character"));
            }
        }

        return bytes.WrittenSpan;
    }

    private static Stream ToUtf8(Stream stream, Encoding? unmarked, bool mayBePacked)
    {
        // One read, so that a first short line from a terminal or a pipe is not held back.
        byte[] buffer = new byte[LongestMark];
        int length = stream.Read(buffer);
        if (length is > 0 and < LongestMark && !buffer.Contains((byte)'\n'))
        {
            length += stream.ReadAtLeast(buffer.AsSpan(length), LongestMark - length, throwOnEndOfStream: false);
        }

        ReadOnlyMemory<byte> start = buffer.AsMemory(0, length);
        if (mayBePacked && start.Span.StartsWith(GzipMark))
        {
            var unpacked = new GZipStream(new PrefixedStream(start, stream), CompressionMode.Decompress);
            return ToUtf8(unpacked, unmarked, mayBePacked: false);
        }

        if (BinaryFormatOf(start.Span) is { } format)
        {
            throw new InvalidDataException($"it is not text, but {format}");
        }

        Encoding? marked = Array.Find(Marked, encoding => start.Span.StartsWith(encoding.Preamble));
        var rest = new PrefixedStream(start[(marked?.Preamble.Length ?? 0)..], stream);
        return (marked ?? unmarked ?? WideEncodingOf(start.Span)) is { } found and not UTF8Encoding
            ? Encoding.CreateTranscodingStream(rest, found, Encoding.UTF8)
            : rest;
    }

    /// <summary>UTF-16 without a mark shows in the zero halves of its first two characters.</summary>
    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [> 0, 0, > 0, 0] => Encoding.Unicode,
        [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string? BinaryFormatOf(ReadOnlySpan<byte> start) => start switch
    {
        [0x50, 0x4B, 0x03, 0x04] => "a zip archive; unpack it first",
        [0x28, 0xB5, 0x2F, 0xFD] => "packed with zstd; unpack it first",
        [0xFD, 0x37, 0x7A, 0x58] => "packed with xz; unpack it first",
        [0x1F, 0x8B, ..] => "packed with gzip twice; unpack it first",
        [0x7F, 0x45, 0x4C, 0x46] => "a program",
        [0x89, 0x50, 0x4E, 0x47] => "an image",
        _ => null,
    };
}
