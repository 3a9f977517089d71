using System.Diagnostics;
using Rulec.Services.Editing;
using Rulec.Telemetry;
using SpanField = Rulec.Services.Editing.Field<System.Diagnostics.Activity>;

namespace Rulec.Services.Spans;

/// <summary>The fields of a span that hold one value, as the OTLP exporter would write them.</summary>
internal static class SpanFields
{
    /// <summary>The tags that older libraries set, and that the exporter sends as the status.</summary>
    public const string StatusDescriptionTag = "otel.status_description";
    private const string StatusCodeTag = "otel.status_code";

    // OTLP's flags, above those of the W3C.
    private const long KnowsIfParentIsRemote = 0x100;
    private const long ParentIsRemote = 0x200;

    // A rule can count links, but not look into one.
    private static readonly SpanLinkData AnyLink = new();

    public static SpanField[] All { get; } =
    [
        SpanField.Writable(
            "span.name",
            span => span.DisplayName,
            (span, name) => span.DisplayName = name,
            space => space.Span.Name,
            (space, name) => space.Span.Name = name),
        SpanField.Writable(
            "span.trace_state",
            span => span.TraceStateString ?? "",
            (span, state) => span.TraceStateString = state,
            space => space.Span.TraceState,
            (space, state) => space.Span.TraceState = state),
        SpanField.Writable(
            "span.start_time",
            span => UnixTime.Of(span.StartTimeUtc),
            MoveStart,
            space => space.Span.StartTimeUnixNano,
            (space, time) => space.Span.StartTimeUnixNano = time),
        SpanField.Writable(
            "span.end_time",
            span => UnixTime.Of(span.StartTimeUtc + span.Duration),
            (span, time) => span.SetEndTime(UnixTime.ToDateTime(time)),
            space => space.Span.EndTimeUnixNano,
            (space, time) => space.Span.EndTimeUnixNano = time),
        new("span.status", LoadStatus, StoreStatus),
        new("span.kind", (span, space) => space.Span.Kind = (long)span.Kind + 1),
        new("span.flags", (span, space) => space.Span.Flags = FlagsOf(span)),
        new("span.trace_id", (span, space) => space.Span.TraceId = space.BytesOf(span.TraceId)),
        new("span.span_id", (span, space) => space.Span.SpanId = space.BytesOf(span.SpanId)),
        new("span.parent_span_id", (span, space) =>
            space.Span.ParentSpanId = space.BytesOf(span.ParentSpanId, isParent: true)),
        new("span.links", LoadLinks),
        new("scope", LoadScope),
    ];

    private static long FlagsOf(Activity span) =>
        (long)span.ActivityTraceFlags | KnowsIfParentIsRemote | (span.HasRemoteParent ? ParentIsRemote : 0);

    // The SDK keeps a duration, so the end would move too.
    private static void MoveStart(Activity span, long time)
    {
        DateTime end = span.StartTimeUtc + span.Duration;
        span.SetStartTime(UnixTime.ToDateTime(time)).SetEndTime(end);
    }

    private static (long Code, string Message) StatusOf(Activity span)
    {
        if (span.Status != ActivityStatusCode.Unset || span.GetTagItem(StatusCodeTag) is not string legacy)
        {
            return ((long)span.Status, span.StatusDescription ?? "");
        }

        Enum.TryParse(legacy, ignoreCase: true, out ActivityStatusCode code);
        string? message = code == ActivityStatusCode.Error ? span.GetTagItem(StatusDescriptionTag) as string : null;
        return ((long)code, message ?? "");
    }

    private static void LoadStatus(Activity span, Workspace space) =>
        (space.Span.StatusCode, space.Span.StatusMessage) = StatusOf(span);

    private static bool StoreStatus(Activity span, Workspace space)
    {
        (long oldCode, string oldMessage) = StatusOf(span);
        (var code, string message) = ((ActivityStatusCode)space.Span.StatusCode, space.Span.StatusMessage);
        if (((long)code, message) == (oldCode, oldMessage))
        {
            return false;
        }

        if (message != oldMessage)
        {
            space.RemovedTexts.NoteChange(oldMessage, message);
            if (code != ActivityStatusCode.Error && message.Length > 0)
            {
                space.Shortfall = "the SDK keeps a status message only for STATUS_CODE_ERROR";
            }
        }

        span.SetTag(StatusCodeTag, null).SetTag(StatusDescriptionTag, null).SetStatus(code, message);
        return true;
    }

    private static void LoadLinks(Activity span, Workspace space)
    {
        space.Span.Links.Clear();
        foreach (ref readonly ActivityLink _ in span.EnumerateLinks())
        {
            space.Span.Links.Add(AnyLink);
        }
    }

    private static void LoadScope(Activity span, Workspace space)
    {
        ScopeData scope = space.Context.Scope;
        ActivitySource source = span.Source;
        scope.Name = source.Name;
        scope.Version = source.Version ?? "";
        scope.SchemaUrl = source.TelemetrySchemaUrl ?? "";
        scope.Attributes.Clear();
        if (source.Tags is IReadOnlyList<KeyValuePair<string, object?>> tags)
        {
            for (int index = 0; index < tags.Count; index++)
            {
                scope.Attributes[tags[index].Key] = TagValues.ToValue(tags[index].Value);
            }
        }
    }
}
