using Rulec.Runtime.Otlp;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Requests;

/// <summary>
/// The form that a run writes: that of the first request that it reads, or plainly the encoding that was asked for.
/// Bare requests cannot follow one another, so the first is held back, and is framed if there turns out to be another.
/// </summary>
internal sealed class RequestOutput(RunSession session)
{
    public const string Json = "json";
    public const string Protobuf = "protobuf";

    private RequestForm? _form;
    private byte[]? _held;

    /// <summary>Whether the form can no longer change, so that other threads may write it.</summary>
    public bool IsSettled => _form is { Framing: not Framing.Bare };

    public OtlpEncoding Encoding => _form!.Encoding;

    /// <summary>Call this for each request that is read, whether or not anything is left of it.</summary>
    public void Note(RequestForm input)
    {
        if (_form is null)
        {
            _form = (session.OutputFormat ?? (session.WritesToScreen ? Json : null)) switch
            {
                Json => new RequestForm(OtlpEncoding.Json, Framing.Lines),
                Protobuf => new RequestForm(
                    OtlpEncoding.Protobuf, input.Framing == Framing.Lines ? Framing.Bare : input.Framing),
                _ => input,
            };
        }
        else if (!IsSettled)
        {
            _form = _form with { Framing = Framing.LengthPrefixed };
            Complete();
        }
    }

    public void Write(ReadOnlySpan<byte> request, RequestWriter writer, Stream output)
    {
        if (IsSettled)
        {
            writer.Write(request, _form!, output);
        }
        else
        {
            _held = request.ToArray();
        }
    }

    /// <summary>Writes what is held back.</summary>
    public void Complete()
    {
        if (_held is not null)
        {
            using var writer = new RequestWriter();
            writer.Write(_held, _form!, session.Output);
            _held = null;
        }
    }
}
