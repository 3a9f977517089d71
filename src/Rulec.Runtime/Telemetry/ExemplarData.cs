using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>One of the values that a data point was made from.</summary>
public sealed class ExemplarData : IMessage
{
    /// <summary>When it was measured, in nanoseconds since the Unix epoch.</summary>
    public long TimeUnixNano { get; set; }

    /// <summary>The integer or floating-point number.</summary>
    public Value Value { get; set; }

    /// <summary>Its attributes that the data point lacks.</summary>
    public ValueMap FilteredAttributes { get; } = [];

    /// <summary>The 16 bytes of the trace's id. Empty or all zero if there is none.</summary>
    public byte[] TraceId { get; set; } = [];

    /// <summary>The 8 bytes of the span's id. Empty or all zero if there is none.</summary>
    public byte[] SpanId { get; set; } = [];

    Origin IMessage.Origin { get; set; }
}
