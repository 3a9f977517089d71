using System.Text.Json;
using System.Text.Unicode;
using Rulec.Files;
using Rulec.Runtime.Json;

namespace Rulec.Tooling.Input;

/// <summary>
/// Takes one JSON document, on one line. For bad JSON it must throw <see cref="JsonException"/>, and do so before it
/// has had any effect.
/// </summary>
internal delegate void JsonHandler(ReadOnlySpan<byte> json, InputPosition at);

/// <summary>
/// Splits an input into JSON documents: one on each line, or spread over several, or the items of an array. A line
/// that starts no valid document is reported, and reading goes on at the next.
/// </summary>
internal sealed partial class JsonDocuments(LineReader lines, JsonHandler handle, Func<bool>? isDone)
{
    private const string NotClosed = "not valid JSON: the document is not closed";
    private const string LoneSurrogate = $"{TextStreams.InvalidText} (an escape holds half of a surrogate pair)";

    /// <summary>Lines that were read in search of a document's end, and have to be tried again.</summary>
    private readonly Stack<Line> _putBack = [];

    private bool IsDone => isDone?.Invoke() == true;

    /// <summary>Reads to the end, or until the caller says after some line that it wants no more.</summary>
    /// <param name="lines">The input.</param>
    /// <param name="handle">Takes each document.</param>
    /// <param name="isDone">Whether to stop.</param>
    /// <param name="betweenDocuments">Called where the next line of the input starts afresh. It may skip lines.</param>
    /// <param name="showsWhole">Whether some text starts a document, and is not only an inner part of one.</param>
    public static void Read(
        LineReader lines,
        JsonHandler handle,
        Func<bool>? isDone = null,
        Action? betweenDocuments = null,
        JsonTest? showsWhole = null) =>
        new JsonDocuments(lines, handle, isDone) { ShowsWhole = showsWhole }.ReadAll(betweenDocuments);

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> line) => line.Trim(" \t\r\n"u8);

    /// <summary>Whether a trimmed line is worth trying as one whole object.</summary>
    public static bool MayBeObject(ReadOnlySpan<byte> line) => line is [(byte)'{', .., (byte)'}'];

    /// <summary>The warning for JSON of which some text is read as U+FFFD, or null if none is.</summary>
    public static string? FindInvalidText(ReadOnlySpan<byte> json)
    {
        if (!Utf8.IsValid(json))
        {
            return TextStreams.InvalidText;
        }

        return JsonEscapes.HasLoneSurrogate(json) ? LoneSurrogate : null;
    }

    /// <summary>The message of a JSON error, without the reader's position and its advice to programmers.</summary>
    public static string Describe(Exception exception)
    {
        int position = exception.Message.IndexOf(" LineNumber:", StringComparison.Ordinal);
        const string Advice = " which is not supported in this mode. Change the reader options";
        return position < 0
            ? exception.Message
            : $"not valid JSON: {exception.Message[..position].Replace(Advice, "", StringComparison.Ordinal)}";
    }

    private void ReadAll(Action? betweenDocuments)
    {
        while (!IsDone && TryReadLine(out ReadOnlySpan<byte> line, out InputPosition at, PieceLength))
        {
            NoteStartOf(line);
            if (lines.IsMidLine)
            {
                ReadLongArray(line);
                _hasBegun = true;
                continue;
            }

            // Nearly every line is one whole object, and then it is parsed only once.
            line = Trim(line);
            if (!line.IsEmpty && (!MayBeObject(line) || TryHandle(line, at) is not null))
            {
                ReadDocumentsFrom(new Line(line.ToArray(), at));
            }

            _hasBegun |= !line.IsEmpty;
            if (_putBack.Count == 0 && _lastBreak is null)
            {
                betweenDocuments?.Invoke();
            }
        }
    }

    private bool TryReadLine(out ReadOnlySpan<byte> line, out InputPosition at, int pieceLength = int.MaxValue)
    {
        if (_putBack.TryPop(out Line? again))
        {
            line = again.Bytes;
            at = again.At;
            return true;
        }

        bool found = lines.TryReadBytes(out line, pieceLength);
        at = lines.Position;
        if (!lines.IsMidLine)
        {
            ReportInvalidText(line, at);
        }

        return found;
    }

    private void ReportInvalidText(ReadOnlySpan<byte> json, InputPosition at)
    {
        if (FindInvalidText(json) is { } warning)
        {
            lines.Observer.OddInput(at, warning);
        }
    }

    private JsonException? TryHandle(ReadOnlySpan<byte> json, InputPosition at)
    {
        try
        {
            if (!IsRemnant(json))
            {
                handle(json, at);
            }

            return null;
        }
        catch (JsonException exception)
        {
            return exception;
        }
    }

    /// <summary>Reads lines until one ends outside any document.</summary>
    private void ReadDocumentsFrom(Line first)
    {
        if (TrySkipOtherFormat(first))
        {
            return;
        }

        List<Line> undelivered = [];
        var splitter = new JsonSplitter((json, at) =>
        {
            // The lines before the current one are used up, whatever happens later.
            undelivered.RemoveRange(0, undelivered.Count - 1);
            Deliver(json, at);
        }, lines.Source.Limits);
        try
        {
            for (Line? line = first; line is not null; line = NextLine())
            {
                undelivered.Add(line);
                splitter.Feed(line.Bytes, line.At);
                if (splitter.IsBetweenDocuments || IsDone)
                {
                    return;
                }
            }

            Retry(undelivered, NotClosed);
        }
        catch (JsonException exception)
        {
            Retry(undelivered, Describe(exception));
        }
    }

    private Line? NextLine() =>
        TryReadLine(out ReadOnlySpan<byte> line, out InputPosition at) ? new Line(line.ToArray(), at) : null;

    private void Deliver(ReadOnlySpan<byte> json, InputPosition at)
    {
        if (TryHandle(json, at) is { } exception)
        {
            ReportBreak(at, Describe(exception), isRemnant: false);
        }
    }

    private void Retry(List<Line> undelivered, string problem)
    {
        ReportBreak(undelivered[0].At, problem, IsRemnant(undelivered));
        for (int index = undelivered.Count - 1; index > 0; index--)
        {
            _putBack.Push(undelivered[index]);
        }
    }

    private sealed record Line(byte[] Bytes, InputPosition At);
}
