using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The messages of OTLP's traces.</summary>
internal static class TraceMessages
{
    private static readonly Codec Kind = Scalars.Enum(OtlpEnums.SpanKind);
    private static readonly Codec Code = Scalars.Enum(OtlpEnums.StatusCode);

    private static readonly Message<SpanData> Status = new Message<SpanData>()
        .WithText("message", span => span.StatusMessage, (span, value) => span.StatusMessage = value)
        .WithInt("code", Code, span => span.StatusCode, (span, value) => span.StatusCode = value);

    private static readonly Message<SpanEventData> Event = new Message<SpanEventData>()
        .WithInt("timeUnixNano", Scalars.UInt64, item => item.TimeUnixNano, (item, value) => item.TimeUnixNano = value)
        .WithText("name", item => item.Name, (item, value) => item.Name = value)
        .WithAttributes();

    private static readonly Message<SpanLinkData> Link = new Message<SpanLinkData>()
        .WithId("traceId", Scalars.TraceId, link => link.TraceId, (link, value) => link.TraceId = value)
        .WithId("spanId", Scalars.SpanId, link => link.SpanId, (link, value) => link.SpanId = value)
        .WithText("traceState", link => link.TraceState, (link, value) => link.TraceState = value)
        .WithAttributes()
        .WithInt("flags", Scalars.UInt32, link => link.Flags, (link, value) => link.Flags = value);

    public static readonly Message<SpanData> Span = new Message<SpanData>()
        .WithId("traceId", Scalars.TraceId, span => span.TraceId, (span, value) => span.TraceId = value)
        .WithId("spanId", Scalars.SpanId, span => span.SpanId, (span, value) => span.SpanId = value)
        .WithText("traceState", span => span.TraceState, (span, value) => span.TraceState = value)
        .WithId("parentSpanId", Scalars.SpanId, span => span.ParentSpanId, (span, value) => span.ParentSpanId = value)
        .WithInt("flags", Scalars.UInt32, span => span.Flags, (span, value) => span.Flags = value)
        .WithText("name", span => span.Name, (span, value) => span.Name = value)
        .WithInt("kind", Kind, span => span.Kind, (span, value) => span.Kind = value)
        .WithInt(
            "startTimeUnixNano",
            Scalars.UInt64,
            span => span.StartTimeUnixNano,
            (span, value) => span.StartTimeUnixNano = value)
        .WithInt(
            "endTimeUnixNano",
            Scalars.UInt64,
            span => span.EndTimeUnixNano,
            (span, value) => span.EndTimeUnixNano = value)
        .WithAttributes()
        .WithList("events", Event, span => span.Events)
        .WithInt(
            "droppedEventsCount",
            Scalars.UInt32,
            span => span.DroppedEventsCount,
            (span, value) => span.DroppedEventsCount = value)
        .WithList("links", Link, span => span.Links)
        .WithInt(
            "droppedLinksCount",
            Scalars.UInt32,
            span => span.DroppedLinksCount,
            (span, value) => span.DroppedLinksCount = value)
        .WithPart("status", Status, span => span);
}
