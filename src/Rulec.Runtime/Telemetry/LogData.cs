using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>A log record.</summary>
[Callable]
public sealed class LogData : IAttributed
{
    /// <summary>When it happened, in nanoseconds since the Unix epoch.</summary>
    public long TimeUnixNano { get; set; }

    /// <summary>When it was collected, in nanoseconds since the Unix epoch.</summary>
    public long ObservedTimeUnixNano { get; set; }

    /// <summary>From 1 to 24: trace starts at 1, debug 5, info 9, warn 13, error 17 and fatal 21. 0 if unset.</summary>
    public long SeverityNumber { get; set; }

    /// <summary>The severity as its source wrote it.</summary>
    public string SeverityText { get; set; } = "";

    /// <summary>The kind of event that this records.</summary>
    public string EventName { get; set; } = "";

    /// <summary>The message, or structured data.</summary>
    public Value Body
    {
        get => UnreadBody.Tape is null ? field : ReadBody();
        set
        {
            field = value;
            UnreadBody = default;
        }
    }

    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    /// <summary>The W3C trace flags, in the low byte, and OTLP's own above them.</summary>
    public long Flags { get; set; }

    /// <summary>The 16 bytes of the trace's id. Empty or all zero if there is none.</summary>
    public byte[] TraceId { get; set; } = [];

    /// <summary>The 8 bytes of the span's id. Empty or all zero if there is none.</summary>
    public byte[] SpanId { get; set; } = [];

    /// <summary>Where the body lies, for as long as no rule has asked for it.</summary>
    internal (Tape? Tape, int Token) UnreadBody { get; set; }

    Origin IMessage.Origin { get; set; }

    private Value ReadBody() => Body = AnyValues.Read(UnreadBody.Tape!, UnreadBody.Token);
}
