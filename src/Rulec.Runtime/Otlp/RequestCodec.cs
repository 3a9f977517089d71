using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Rulec.Runtime.Text;
using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>Takes one request at a time from bytes to the telemetry model and back, in buffers that it keeps.</summary>
internal sealed class RequestCodec(OtlpRequest request)
{
    private readonly ByteBuffer _output = new();

    // The bytes as they came, if the tape has others because fields came in pieces.
    private byte[]? _original;
    private bool _originalHidesValues;

    public Tape Tape { get; } = new();

    public Signal Signal { get; private set; }

    /// <summary>Whether the request has fields that OTLP does not, which only their own encoding can hold.</summary>
    public bool HasUnknownFields { get; private set; }

    private Selection Selection { get; set; } = Selection.Everything;

    private JsonScanner Json => field ??= new JsonScanner(Tape);

    private ProtobufScanner Protobuf => field ??= new ProtobufScanner(Tape);

    // Converting must leave the tape that the model refers to.
    private RequestCodec Converter => field ??= new RequestCodec(request);

    /// <summary>Fills the model, which must be empty.</summary>
    /// <param name="bytes">One request.</param>
    /// <param name="encoding">Its encoding.</param>
    /// <param name="signal">What protobuf holds. JSON says so itself.</param>
    /// <param name="selection">What to decode.</param>
    /// <param name="limits">Null for bytes that this has written.</param>
    /// <exception cref="JsonException">The JSON is not a request.</exception>
    /// <exception cref="InvalidDataException">The protobuf is not one.</exception>
    public void Read(
        ReadOnlySpan<byte> bytes, OtlpEncoding encoding, Signal signal, Selection selection, RuleLimits? limits)
    {
        (Selection, _original) = (selection, null);
        Scanner scanner = Scan(bytes, encoding, signal, selection, limits);
        if (scanner.HasDoubles)
        {
            (_original, _originalHidesValues) = (Tape.Bytes.ToArray(), scanner.HasHiddenValues);
            Scan(_original, encoding, signal, Selection.Everything, limits);
            Scan(Transcode(encoding), encoding, signal, selection, limits: null);
        }

        RequestMessages.Request.Read(request, Tape, Tape.Root, selection);
    }

    /// <summary>The request as the model has it now. The bytes are valid until the next call of any method.</summary>
    public ReadOnlySpan<byte> Write(OtlpEncoding encoding)
    {
        ReadOnlySpan<byte> bytes = WriteAsRead();
        if (encoding == Tape.Encoding)
        {
            return bytes;
        }

        Converter.Tape.ForgetHistory();
        Converter.Scan(bytes, Tape.Encoding, Signal, Selection.Everything, limits: null);
        bytes = Converter.Transcode(encoding);
        Tape.HasReadInvalidText |= Converter.Tape.HasReadInvalidText;
        return bytes;
    }

    /// <summary>JSON from the model alone: one spelling, and no defaults, unknown fields or repeated keys.</summary>
    public ReadOnlySpan<byte> WriteModel()
    {
        _output.Length = 0;
        RequestMessages.Request.Write(request, new OtlpJsonWriter(new Tape(), _output), null, Tape.None, Selection);
        return _output.Written;
    }

    private ReadOnlySpan<byte> WriteAsRead()
    {
        if (RequestMessages.Request.IsUnchanged(request, Tape, Tape.Root, Selection))
        {
            // No rule has seen a value that a later one hides, so it must not pass for redacted.
            return _original is null || (_originalHidesValues && Tape.Applied.MayWrite) ? Tape.Bytes : _original;
        }

        RequestMessages.Request.Write(request, StartWriter(Tape.Encoding), null, Tape.Root, Selection);
        return _output.Written;
    }

    private ReadOnlySpan<byte> Transcode(OtlpEncoding encoding)
    {
        new Transcoder(StartWriter(encoding), keepsEncoding: encoding == Tape.Encoding).Run();
        return _output.Written;
    }

    private OtlpWriter StartWriter(OtlpEncoding encoding)
    {
        _output.Length = 0;
        return encoding == OtlpEncoding.Json ? new OtlpJsonWriter(Tape, _output) : new ProtobufWriter(Tape, _output);
    }

    private Scanner Scan(
        ReadOnlySpan<byte> bytes, OtlpEncoding encoding, Signal signal, Selection selection, RuleLimits? limits)
    {
        Scanner scanner = encoding == OtlpEncoding.Json
            ? ScanJson(bytes, selection, limits)
            : ScanProtobuf(bytes, signal, selection, limits);
        HasUnknownFields = scanner.HasUnknownFields;
        Signal = FindSignal();
        return scanner;
    }

    private JsonScanner ScanJson(ReadOnlySpan<byte> json, Selection selection, RuleLimits? limits)
    {
        // What is copied must be valid JSON too.
        json = Utf8.IsValid(json) ? json : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(json));
        Tape.Load(Utf8Text.WithoutByteOrderMark(json), OtlpEncoding.Json);
        if (Json.TryScan(selection, limits))
        {
            return Json;
        }

        _output.Length = 0;
        CompactJson.Write(Tape.Bytes, limits?.UsableDepth ?? int.MaxValue, _output);
        Tape.Load(_output.Written, OtlpEncoding.Json);
        return Json.TryScan(selection, limits) ? Json : throw new JsonException(Json.Problem);
    }

    private ProtobufScanner ScanProtobuf(
        ReadOnlySpan<byte> protobuf, Signal signal, Selection selection, RuleLimits? limits)
    {
        // A request that had no resources reads alike as any signal.
        signal = signal == Signal.None ? Signal.Logs : signal;
        Tape.Load(protobuf, OtlpEncoding.Protobuf);
        return Protobuf.TryScan(signal, selection, limits)
            ? Protobuf
            : throw new InvalidDataException(Protobuf.DescribeProblem(signal));
    }

    private Signal FindSignal()
    {
        Signal found = Signal.None;
        foreach (int list in Tape.ChildrenOf(Tape.Root))
        {
            if (Tape.FirstValueIn(list) != Tape.None)
            {
                Signal signal = RequestMessages.SignalOf(Tape[list].Field);
                found = found == Signal.None || found == signal
                    ? signal
                    : throw new JsonException("not valid OTLP: a request holds only one of logs, traces and metrics");
            }
        }

        return found;
    }
}
