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

    private const int MostBytesPerCharacter = 3;
    private const int BlockSize = 16 * 1024;

    // The mark of UTF-32 starts with that of UTF-16.
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode];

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
        ReadOnlyMemory<byte> start = PrefixedStream.TakeStart(stream);
        if (mayBePacked && FileMarks.IsGzip(start.Span))
        {
            var unpacked = new GZipStream(new PrefixedStream(start, stream), CompressionMode.Decompress);
            return ToUtf8(unpacked, unmarked, mayBePacked: false);
        }

        if (FileMarks.Describe(start.Span) is { } format)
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
        [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
