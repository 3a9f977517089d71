using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>A reference from one span to another.</summary>
public sealed class SpanLinkData : IAttributed
{
    /// <summary>The 16 bytes of the trace's id. Empty or all zero if there is none.</summary>
    public byte[] TraceId { get; set; } = [];

    /// <summary>The 8 bytes of the span's id. Empty or all zero if there is none.</summary>
    public byte[] SpanId { get; set; } = [];

    /// <summary>The W3C <c>tracestate</c> header.</summary>
    public string TraceState { get; set; } = "";

    /// <summary>The W3C trace flags, in the low byte, and OTLP's own above them.</summary>
    public long Flags { get; set; }

    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    Origin IMessage.Origin { get; set; }
}
