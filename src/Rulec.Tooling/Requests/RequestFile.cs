using System.IO.Compression;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Requests;

/// <summary>An input that holds requests. Its first bytes say how they are framed.</summary>
internal sealed class RequestFile : IDisposable
{
    private readonly InputSource _source;
    private readonly IInputObserver _observer;
    private readonly Stream _raw;
    private readonly Stream _unpacked;

    private RequestFile(InputSource source, Stream raw, bool hasSignal, IInputObserver observer)
    {
        (_source, _raw, _observer) = (source, raw, observer);
        var start = new StreamStart(raw);
        byte[] mark = start.Take(RequestForm.ZstdMark.Length);
        IsInZstd = FileMarks.IsZstd(mark);
        if (FileMarks.IsGzip(mark))
        {
            start = new StreamStart(new GZipStream(start.Rewind(), CompressionMode.Decompress));
        }
        else if (IsInZstd || FileMarks.IsBzip2(mark))
        {
            start = new StreamStart(PackedStreams.Unpack(start.Rewind()));
        }

        Framing = FramingOf(start, hasSignal);
        _unpacked = start.Rewind();
    }

    public Framing Framing { get; }

    public bool IsInZstd { get; }

    /// <summary>That of the first request that showed one. It settles the later ones that do not.</summary>
    public Signal Signal { get; set; }

    /// <summary>Whether the user has been told that it is in another format.</summary>
    public bool IsKnownToBeForeign { get; set; }

    /// <summary>Opens each input in turn, and closes it after. One that cannot be opened is reported.</summary>
    /// <param name="sources">The inputs.</param>
    /// <param name="hasSignal">Whether the user has named a signal, and so expects protobuf.</param>
    /// <param name="observer">Hears of what cannot be read.</param>
    public static IEnumerable<RequestFile> OpenEach(
        IEnumerable<InputSource> sources, bool hasSignal, IInputObserver observer)
    {
        foreach (InputSource source in sources)
        {
            using RequestFile? file = TryOpen(source, hasSignal, observer);
            if (file is not null)
            {
                yield return file;
            }
        }
    }

    /// <summary>The lines of a file that has them, or null after reporting why there are none.</summary>
    public LineReader? ReadLines()
    {
        // Given the file itself, the reader can tell how far it has got.
        if (_raw.CanSeek)
        {
            _raw.Position = 0;
        }

        return LineReader.TryOpen(_source with { Open = () => _raw.CanSeek ? _raw : _unpacked }, _observer);
    }

    public FrameReader ReadFrames() => new(_source, _unpacked, Framing, _observer)
    {
        FractionDone = () => _raw.CanSeek && _raw.Length > 0 ? (double)_raw.Position / _raw.Length : null,
    };

    public void Dispose()
    {
        _unpacked.Dispose();
        _raw.Dispose();
    }

    private static RequestFile? TryOpen(InputSource source, bool hasSignal, IInputObserver observer)
    {
        Stream? raw = null;
        try
        {
            raw = source.Open();
            return new RequestFile(source, raw, hasSignal, observer);
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            raw?.Dispose();
            observer.BadInput(new InputPosition(source.Name, 0), FileErrors.Describe(exception));
            return null;
        }
    }

    private static Framing FramingOf(StreamStart start, bool hasSignal) => start[0] switch
    {
        StreamStart.End or '{' or '[' or ' ' or '\t' or '\r' => Framing.Lines,
        '\n' => IsBare(start) ? Framing.Bare : Framing.Lines,
        _ when HasByteOrderMark(start) => Framing.Lines,
        < ' ' or > '~' when IsLengthPrefixed(start) => Framing.LengthPrefixed,
        > 0 when hasSignal => Framing.Bare,
        _ => Framing.Lines,
    };

    private static bool HasByteOrderMark(StreamStart start) =>
        start.Has([0xEF, 0xBB, 0xBF]) || start.Has([0xFF, 0xFE]) || start.Has([0xFE, 0xFF]);

    private static bool IsLengthPrefixed(StreamStart start) =>
        start.Has([0, 0])
        || start[RequestForm.PrefixLength] is '\n' or '{'
        || start.Has(RequestForm.ZstdMark, at: RequestForm.PrefixLength);

    // The tag that starts a request is a line break. Other tags and lengths soon follow it, which no text has.
    private static bool IsBare(StreamStart start)
    {
        bool isUtf16 = start[1] == 0 && start[2] is > 0 and not '\n' && start[3] == 0;
        for (int index = 1; !isUtf16 && start[index] != StreamStart.End && !start.Has("{\""u8, index); index++)
        {
            if (start[index] is < ' ' and not ('\t' or '\n' or '\r'))
            {
                return true;
            }
        }

        return false;
    }
}
