using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The messages of OTLP's logs.</summary>
internal static class LogMessages
{
    public static readonly Message<LogData> Log = new Message<LogData>("log")
        .WithInt(
            new(1, "timeUnixNano", FieldType.Fixed64) { IsTelltale = true },
            log => log.TimeUnixNano,
            (log, value) => log.TimeUnixNano = value)
        .WithInt(
            new(11, "observedTimeUnixNano", FieldType.Fixed64) { IsTelltale = true },
            log => log.ObservedTimeUnixNano,
            (log, value) => log.ObservedTimeUnixNano = value)
        .WithInt(
            new(2, "severityNumber", FieldType.Enum) { EnumNames = OtlpEnums.SeverityNumber, IsTelltale = true },
            log => log.SeverityNumber,
            (log, value) => log.SeverityNumber = value)
        .WithText(3, "severityText", log => log.SeverityText, (log, value) => log.SeverityText = value)
        .With(new BodyBinding(new(5, "body", ValueMessages.AnyValue)))
        .WithAttributes(6)
        .WithInt(new(8, "flags", FieldType.Fixed32), log => log.Flags, (log, value) => log.Flags = value)
        .WithId(new(9, "traceId", FieldType.TraceId), log => log.TraceId, (log, value) => log.TraceId = value)
        .WithId(new(10, "spanId", FieldType.SpanId), log => log.SpanId, (log, value) => log.SpanId = value)
        .WithText(12, "eventName", log => log.EventName, (log, value) => log.EventName = value);
}
