using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The messages of OTLP's logs.</summary>
internal static class LogMessages
{
    private static readonly Codec Severity = Scalars.Enum(OtlpEnums.SeverityNumber);

    public static readonly Message<LogData> Log = new Message<LogData>()
        .WithInt("timeUnixNano", Scalars.UInt64, log => log.TimeUnixNano, (log, value) => log.TimeUnixNano = value)
        .WithInt(
            "observedTimeUnixNano",
            Scalars.UInt64,
            log => log.ObservedTimeUnixNano,
            (log, value) => log.ObservedTimeUnixNano = value)
        .WithInt("severityNumber", Severity, log => log.SeverityNumber, (log, value) => log.SeverityNumber = value)
        .WithText("severityText", log => log.SeverityText, (log, value) => log.SeverityText = value)
        .With("body", AnyValues.Any, log => log.Body, (log, value) => log.Body = value)
        .WithAttributes()
        .WithInt("flags", Scalars.UInt32, log => log.Flags, (log, value) => log.Flags = value)
        .WithId("traceId", Scalars.TraceId, log => log.TraceId, (log, value) => log.TraceId = value)
        .WithId("spanId", Scalars.SpanId, log => log.SpanId, (log, value) => log.SpanId = value)
        .WithText("eventName", log => log.EventName, (log, value) => log.EventName = value);
}
