using System.Diagnostics;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using Rulec.Services.Editing;
using Rulec.Telemetry;
using LogField = Rulec.Services.Editing.Field<OpenTelemetry.Logs.LogRecord>;

// LogLevel is obsolete, but what is to replace it is not public yet.
#pragma warning disable CS0618

namespace Rulec.Services.Logs;

/// <summary>The fields of a log record that hold one value, as the OTLP exporter would write them.</summary>
internal static class LogFields
{
    // Each LogLevel is the first of four severity numbers, which start at 1.
    private const int NumbersPerLevel = 4;

    private static readonly string[] LevelNames = Enum.GetNames<LogLevel>();

    public static LogField[] All { get; } =
    [
        LogField.Writable(
            "log.time",
            record => UnixTime.Of(record.Timestamp),
            (record, time) => record.Timestamp = UnixTime.ToDateTime(time),
            space => space.Log.TimeUnixNano,
            (space, time) => space.Log.TimeUnixNano = time),
        LogField.Writable(
            "log.observed_time",
            record => UnixTime.Of(record.ObservedTimestamp),
            (record, time) => record.ObservedTimestamp = UnixTime.ToDateTime(time),
            space => space.Log.ObservedTimeUnixNano,
            (space, time) => space.Log.ObservedTimeUnixNano = time),
        LogField.Writable(
            "log.event_name",
            record => record.EventId.Name ?? "",
            (record, name) => record.EventId = new EventId(record.EventId.Id, name),
            space => space.Log.EventName,
            (space, name) => space.Log.EventName = name),
        LogField.Writable(
            "log.flags",
            record => (long)record.TraceFlags,
            (record, flags) => record.TraceFlags = (ActivityTraceFlags)flags,
            space => space.Log.Flags,
            (space, flags) => space.Log.Flags = flags),
        LogField.Writable(
            "scope.name",
            record => record.CategoryName ?? "",
            (record, name) => record.CategoryName = name,
            space => space.Context.Scope.Name,
            (space, name) => space.Context.Scope.Name = name),
        new("log.trace_id", (record, space) => space.Log.TraceId = space.BytesOf(record.TraceId), StoreTraceId),
        new("log.span_id", (record, space) => space.Log.SpanId = space.BytesOf(record.SpanId), StoreSpanId),
        new("log.severity_number", (record, space) => space.Log.SeverityNumber = NumberOf(record), StoreSeverity),
        new("log.severity_text", (record, space) => space.Log.SeverityText = LevelNames[(int)record.LogLevel]),
        new("scope.version", (_, space) => Empty(space.Context.Scope)),
        new("scope.schema_url", (_, space) => Empty(space.Context.Scope)),
        new("scope.attributes", (_, space) => Empty(space.Context.Scope)),
    ];

    // A category has only a name, but the thread's last span may have left more.
    private static void Empty(ScopeData scope)
    {
        scope.Version = scope.SchemaUrl = "";
        scope.Attributes.Clear();
    }

    private static long NumberOf(LogRecord record) =>
        record.LogLevel == LogLevel.None ? 0 : ((long)record.LogLevel * NumbersPerLevel) + 1;

    private static bool StoreSeverity(LogRecord record, Workspace space)
    {
        long number = space.Log.SeverityNumber;
        if (number == NumberOf(record))
        {
            return false;
        }

        record.LogLevel = number <= 0
            ? LogLevel.None
            : (LogLevel)Math.Min((number - 1) / NumbersPerLevel, (long)LogLevel.Critical);
        if (number != NumberOf(record))
        {
            space.Shortfall = "the SDK has only the severity numbers 1, 5, 9, 13, 17 and 21, so one was rounded down";
        }

        return true;
    }

    private static bool StoreTraceId(LogRecord record, Workspace space)
    {
        bool differs = !space.Log.TraceId.SequenceEqual(space.BytesOf(record.TraceId));
        if (differs)
        {
            record.TraceId = space.Log.TraceId is [] ? default : ActivityTraceId.CreateFromBytes(space.Log.TraceId);
        }

        return differs;
    }

    private static bool StoreSpanId(LogRecord record, Workspace space)
    {
        bool differs = !space.Log.SpanId.SequenceEqual(space.BytesOf(record.SpanId));
        if (differs)
        {
            record.SpanId = space.Log.SpanId is [] ? default : ActivitySpanId.CreateFromBytes(space.Log.SpanId);
        }

        return differs;
    }
}
