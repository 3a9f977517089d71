using System.Text.Json;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Requests;

/// <summary>Reads one request after another into the same object, and reports those that are no use.</summary>
internal sealed class RequestReader(Interest interest, RuleLimits limits) : IDisposable
{
    /// <summary>A worker keeps buffers the size of its largest request, so it declines those over this.</summary>
    private const int MaxWorkerLength = 4 * 1024 * 1024;

    private readonly SignalFinder _signals = new(interest.Signals, limits);
    private ZstdFrames? _zstd;

    public OtlpRequest Request { get; } = interest.CreateRequest(limits);

    /// <summary>Reads the session's inputs on one thread, to the end or until the caller is done.</summary>
    public static void ReadAll(
        RunSession session, Interest interest, Action<OtlpRequest, InputPosition> handle, Func<bool>? isDone = null)
    {
        using var reader = new RequestReader(interest, session.Limits);
        foreach (RequestFile file in OpenInputs(session).TakeWhile(_ => isDone?.Invoke() != true))
        {
            RequestBytes.Read(file, isDone, (bytes, at) =>
            {
                if (isDone?.Invoke() != true && reader.Read(bytes, file, at, session) is not null)
                {
                    handle(reader.Request, at);
                }
            });
        }
    }

    public static IEnumerable<RequestFile> OpenInputs(RunSession session) =>
        RequestFile.OpenEach(session.Sources, session.Signal != Signal.None, session);

    /// <summary>Gives the form that the request was in, or null if it is not to be used.</summary>
    /// <exception cref="JsonException">A line is not a request. It may be part of one.</exception>
    public RequestForm? Read(ReadOnlySpan<byte> bytes, RequestFile file, InputPosition at, RunSession session)
    {
        if (session.IsWorker && bytes.Length > MaxWorkerLength)
        {
            session.Decline();
            return null;
        }

        Zstd zstd = file.IsInZstd ? Zstd.Around : Zstd.None;
        if (file.Framing == Framing.Lines)
        {
            bool isRead = TryReadJson(bytes, file, at, session);
            return isRead ? new RequestForm(OtlpEncoding.Json, file.Framing, zstd) : null;
        }

        try
        {
            if (bytes.StartsWith(RequestForm.ZstdMark))
            {
                int maxLength = Math.Min(limits.LineLength, session.IsWorker ? MaxWorkerLength : int.MaxValue);
                bytes = (_zstd ??= new ZstdFrames()).Unpack(bytes, maxLength);
                zstd = Zstd.Inside;
            }

            bool isRead = TryReadFrame(bytes, file, at, session);
            return isRead ? new RequestForm(Request.ReadFrom, file.Framing, zstd) : null;
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException)
        {
            session.BadInput(at, JsonDocuments.Describe(exception));
            return null;
        }
    }

    public void Dispose() => _zstd?.Dispose();

    private bool TryReadFrame(ReadOnlySpan<byte> bytes, RequestFile file, InputPosition at, RunSession session)
    {
        if (bytes.StartsWith((byte)'{'))
        {
            if (JsonDocuments.FindInvalidText(bytes) is { } warning)
            {
                session.OddInput(at, warning);
            }

            return TryReadJson(bytes, file, at, session);
        }

        Signal signal = session.Signal == Signal.None ? _signals.Find(bytes, file.Signal) : session.Signal;
        Request.Load(bytes, OtlpEncoding.Protobuf, signal);
        if (Request.Signal == Signal.None && Request.HasUnknownFields)
        {
            session.OddInput(at, "no rule sees this: the protobuf has none of the fields of an OTLP request");
        }
        else if (Request.Signal != Signal.None && file.Signal == Signal.None)
        {
            // Which request is the first to show a signal is for the main thread to find.
            if (session.IsWorker)
            {
                session.Decline();
                return false;
            }

            file.Signal = signal;
        }

        return true;
    }

    private bool TryReadJson(ReadOnlySpan<byte> json, RequestFile file, InputPosition at, RunSession session)
    {
        Request.LoadJson(json);
        if (Request.Signal != Signal.None || !Request.HasUnknownFields)
        {
            return true;
        }

        var foreign = new ForeignJson(Request.Encode(OtlpEncoding.Json), limits);
        if (foreign.TraceFormat is { } format)
        {
            if (!file.IsKnownToBeForeign)
            {
                session.BadInput(at, $"this is {format} JSON, not OTLP; convert it to OTLP first");
                file.IsKnownToBeForeign = !session.IsWorker;
            }

            return false;
        }

        if (foreign.HoldsData && foreign.IsPiece)
        {
            session.BadInput(at, "this is only a piece of an OTLP request, which no rule can run on");
            return false;
        }

        if (foreign.HoldsData)
        {
            session.OddInput(at, "no rule sees this: OTLP/JSON has resourceLogs, resourceSpans or resourceMetrics");
        }

        return true;
    }
}
