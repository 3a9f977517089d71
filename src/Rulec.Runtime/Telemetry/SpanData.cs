using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>One operation in a trace.</summary>
[Callable]
public sealed class SpanData : IAttributed
{
    /// <summary>The 16 bytes of the trace's id. Empty or all zero if there is none.</summary>
    public byte[] TraceId { get; set; } = [];

    /// <summary>The 8 bytes of the span's id. Empty or all zero if there is none.</summary>
    public byte[] SpanId { get; set; } = [];

    /// <summary>The 8 bytes of the parent's id. Empty or all zero for a root span.</summary>
    public byte[] ParentSpanId { get; set; } = [];

    /// <summary>The W3C <c>tracestate</c> header.</summary>
    public string TraceState { get; set; } = "";

    /// <summary>The W3C trace flags, in the low byte, and OTLP's own above them.</summary>
    public long Flags { get; set; }

    /// <summary>The name of the operation.</summary>
    public string Name { get; set; } = "";

    /// <summary>0 unspecified, 1 internal, 2 server, 3 client, 4 producer or 5 consumer.</summary>
    public long Kind { get; set; }

    /// <summary>When it began, in nanoseconds since the Unix epoch.</summary>
    public long StartTimeUnixNano { get; set; }

    /// <summary>When it ended, in nanoseconds since the Unix epoch.</summary>
    public long EndTimeUnixNano { get; set; }

    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    /// <summary>What happened during the span.</summary>
    public List<SpanEventData> Events => field ??= [];

    /// <summary>How many events the sender left out.</summary>
    public long DroppedEventsCount { get; set; }

    /// <summary>The other spans that this one refers to.</summary>
    public List<SpanLinkData> Links => field ??= [];

    /// <summary>How many links the sender left out.</summary>
    public long DroppedLinksCount { get; set; }

    /// <summary>0 unset, 1 ok or 2 error.</summary>
    public long StatusCode { get; set; }

    /// <summary>What went wrong.</summary>
    public string StatusMessage { get; set; } = "";

    Origin IMessage.Origin { get; set; }
}
