using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The messages of OTLP's traces.</summary>
internal static class TraceMessages
{
    private static readonly Message<SpanData> Status = new Message<SpanData>("span.status")
        .WithText(2, "message", span => span.StatusMessage, (span, value) => span.StatusMessage = value)
        .WithInt(
            new(3, "code", FieldType.Enum) { EnumNames = OtlpEnums.StatusCode },
            span => span.StatusCode,
            (span, value) => span.StatusCode = value);

    private static readonly Message<SpanEventData> Event = new Message<SpanEventData>("spanevent")
        .WithInt(
            new(1, "timeUnixNano", FieldType.Fixed64),
            item => item.TimeUnixNano,
            (item, value) => item.TimeUnixNano = value)
        .WithText(2, "name", item => item.Name, (item, value) => item.Name = value)
        .WithAttributes(3);

    private static readonly Message<SpanLinkData> Link = new Message<SpanLinkData>()
        .WithId(new(1, "traceId", FieldType.TraceId), link => link.TraceId, (link, value) => link.TraceId = value)
        .WithId(new(2, "spanId", FieldType.SpanId), link => link.SpanId, (link, value) => link.SpanId = value)
        .WithText(3, "traceState", link => link.TraceState, (link, value) => link.TraceState = value)
        .WithAttributes(4)
        .WithInt(new(6, "flags", FieldType.Fixed32), link => link.Flags, (link, value) => link.Flags = value);

    public static readonly Message<SpanData> Span = new Message<SpanData>("span")
        .WithId(
            new(1, "traceId", FieldType.TraceId) { IsTelltale = true },
            span => span.TraceId,
            (span, value) => span.TraceId = value)
        .WithId(new(2, "spanId", FieldType.SpanId), span => span.SpanId, (span, value) => span.SpanId = value)
        .WithText(3, "traceState", span => span.TraceState, (span, value) => span.TraceState = value)
        .WithId(
            new(4, "parentSpanId", FieldType.SpanId),
            span => span.ParentSpanId,
            (span, value) => span.ParentSpanId = value)
        .WithInt(new(16, "flags", FieldType.Fixed32), span => span.Flags, (span, value) => span.Flags = value)
        .WithText(5, "name", span => span.Name, (span, value) => span.Name = value)
        .WithInt(
            new(6, "kind", FieldType.Enum) { EnumNames = OtlpEnums.SpanKind },
            span => span.Kind,
            (span, value) => span.Kind = value)
        .WithInt(
            new(7, "startTimeUnixNano", FieldType.Fixed64) { IsTelltale = true },
            span => span.StartTimeUnixNano,
            (span, value) => span.StartTimeUnixNano = value)
        .WithInt(
            new(8, "endTimeUnixNano", FieldType.Fixed64),
            span => span.EndTimeUnixNano,
            (span, value) => span.EndTimeUnixNano = value)
        .WithAttributes(9)
        .WithList(11, "events", Event, span => span.Events)
        .WithInt(
            new(12, "droppedEventsCount", FieldType.UInt32),
            span => span.DroppedEventsCount,
            (span, value) => span.DroppedEventsCount = value)
        .WithList(13, "links", Link, span => span.Links)
        .WithInt(
            new(14, "droppedLinksCount", FieldType.UInt32),
            span => span.DroppedLinksCount,
            (span, value) => span.DroppedLinksCount = value)
        .WithPart(15, "status", Status, span => span);
}
