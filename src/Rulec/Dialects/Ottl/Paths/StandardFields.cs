using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Dialects.Ottl;

/// <summary>The paths of the seven standard contexts.</summary>
internal static partial class StandardFields
{
    private const string WrapToInt32 = nameof(FieldValues.WrapToInt32);

    private static readonly Dictionary<string, Field> ByPath = [];

    static StandardFields()
    {
        AddResourceAndScope();
        AddLog();
        AddSpan();
        AddSpanEvent();
        AddMetric();
        AddDataPoint();
    }

    /// <summary>Every context has it, under its own name.</summary>
    public static Field Cache { get; } = Map(() => Call.To(typeof(Items), nameof(Items.Cache)));

    public static IEnumerable<string> Paths => ByPath.Keys;

    public static Field? Find(string path) => ByPath.GetValueOrDefault(path);

    /// <summary>A path that needs no context to be named, with constant keys.</summary>
    public static BoundPath Bind(string path, SourceSpan span, params string[] keys) =>
        new(ByPath[path], path, [.. keys.Select(Constant.Of)]) { Span = span };

    private static void AddResourceAndScope()
    {
        foreach (ItemLevel level in (ItemLevel[])[ItemLevel.Resource, ItemLevel.Scope])
        {
            AddAttributes(level);
            Add(level, "schema_url", Property(level, nameof(ScopeData.SchemaUrl)));
        }

        Add(ItemLevel.Scope, "name", Property(ItemLevel.Scope, nameof(ScopeData.Name)));
        Add(ItemLevel.Scope, "version", Property(ItemLevel.Scope, nameof(ScopeData.Version)));
    }

    private static void AddLog()
    {
        const ItemLevel Log = ItemLevel.Log;
        Field body = Property(Log, nameof(LogData.Body));
        Field anyBody = body.Seen(stored => stored, value => Call.To(typeof(KeyWrites), nameof(KeyWrites.Copy), value));
        Add(Log, "body", anyBody with { Keying = Keying.Nested, Clear = () => body.Write!(Constant.Null) });
        Add(Log, "body.string", body.AsOnly<string>(nameof(FieldValues.ToText)));
        AddAttributes(Log);
        AddTime(Log, "time", nameof(LogData.TimeUnixNano));
        AddTime(Log, "observed_time", nameof(LogData.ObservedTimeUnixNano));
        Add(Log, "severity_number", Property(Log, nameof(LogData.SeverityNumber)).Narrowed(WrapToInt32));
        Add(Log, "severity_text", Property(Log, nameof(LogData.SeverityText)));
        Add(Log, "event_name", Property(Log, nameof(LogData.EventName)));
        Add(Log, "flags", Property(Log, nameof(LogData.Flags)).Narrowed());
        AddId(Log, "trace_id", nameof(LogData.TraceId), IdKind.Trace);
        AddId(Log, "span_id", nameof(LogData.SpanId), IdKind.Span);
    }

    private static void AddSpan()
    {
        const ItemLevel Span = ItemLevel.Span;
        Field kind = Property(Span, nameof(SpanData.Kind));
        Add(Span, "name", Property(Span, nameof(SpanData.Name)));
        Add(Span, "kind", kind.Narrowed(WrapToInt32));
        Add(Span, "kind.string", kind.AsKindName(isDeprecated: false));
        Add(Span, "kind.deprecated_string", kind.AsKindName(isDeprecated: true));
        Add(Span, "status", Property(Span).AsPart());
        Add(Span, "status.code", Property(Span, nameof(SpanData.StatusCode)).Narrowed(WrapToInt32));
        Add(Span, "status.message", Property(Span, nameof(SpanData.StatusMessage)));
        AddAttributes(Span);
        AddId(Span, "trace_id", nameof(SpanData.TraceId), IdKind.Trace);
        AddId(Span, "span_id", nameof(SpanData.SpanId), IdKind.Span);
        AddId(Span, "parent_span_id", nameof(SpanData.ParentSpanId), IdKind.Span);
        Add(Span, "trace_state", Property(Span, nameof(SpanData.TraceState)) with { Keying = Keying.TraceState });
        AddTime(Span, "start_time", nameof(SpanData.StartTimeUnixNano));
        AddTime(Span, "end_time", nameof(SpanData.EndTimeUnixNano));
        Add(Span, "flags", Property(Span, nameof(SpanData.Flags)).Narrowed(nameof(FieldValues.RequireUInt32)));
        Add(Span, "events", Property(Span, nameof(SpanData.Events)).AsPart());
        Add(Span, "links", Property(Span, nameof(SpanData.Links)).AsPart());
        Add(Span, "dropped_events_count", Property(Span, nameof(SpanData.DroppedEventsCount)).Narrowed());
        Add(Span, "dropped_links_count", Property(Span, nameof(SpanData.DroppedLinksCount)).Narrowed());
    }

    private static void AddSpanEvent()
    {
        const ItemLevel Event = ItemLevel.SpanEvent;
        Add(Event, "name", Property(Event, nameof(SpanEventData.Name)));
        AddAttributes(Event);
        AddTime(Event, "time", nameof(SpanEventData.TimeUnixNano));
        Field index = Property(Event, nameof(SpanEventData.Index));
        Add(Event, "event_index", index with { Write = _ => Fail("event_index cannot be changed") });
    }

    private static void AddMetric()
    {
        const ItemLevel Metric = ItemLevel.Metric;
        MetricDataType[] aggregated =
            [MetricDataType.Sum, MetricDataType.Histogram, MetricDataType.ExponentialHistogram];
        Add(Metric, "name", Property(Metric, nameof(MetricData.Name)));
        Add(Metric, "description", Property(Metric, nameof(MetricData.Description)));
        Add(Metric, "unit", Property(Metric, nameof(MetricData.Unit)));

        // The Collector lets a rule write the type, to no effect.
        Node ReadType() => Convert(nameof(FieldValues.TypeOf), Walk(Metric, []));
        Add(Metric, "type", new Field(ReadType, value => Block.Statements(value)));
        Add(Metric, "metadata", Map(Metric, nameof(MetricData.Metadata)));
        Field temporality = Property(Metric, nameof(MetricData.AggregationTemporality)).Narrowed(WrapToInt32);
        Add(Metric, "aggregation_temporality", temporality.IgnoredOutside(aggregated));
        Field isMonotonic = Property(Metric, nameof(MetricData.IsMonotonic));
        Add(Metric, "is_monotonic", isMonotonic.IgnoredOutside(MetricDataType.Sum));
        Field points = Property(Metric, nameof(MetricData.DataPoints)).AsPart();
        MetricDataType[] withPoints = [MetricDataType.Gauge, MetricDataType.Summary, .. aggregated];
        Add(Metric, "data_points", points.IgnoredOutside(withPoints));
    }

    private static void AddDataPoint()
    {
        const ItemLevel Point = ItemLevel.DataPoint;
        const MetricDataType Histogram = MetricDataType.Histogram;
        const MetricDataType Exponential = MetricDataType.ExponentialHistogram;
        const MetricDataType Summary = MetricDataType.Summary;
        MetricDataType[] numbers = [MetricDataType.Gauge, MetricDataType.Sum];
        Field number = Property(Point, nameof(DataPointData.Value));
        Add(Point, "attributes", Map(Point));
        AddTime(Point, "time", nameof(DataPointData.TimeUnixNano));
        AddTime(Point, "start_time", nameof(DataPointData.StartTimeUnixNano));
        Add(Point, "flags", Property(Point, nameof(DataPointData.Flags)).Narrowed());
        Add(Point, "value_int", number.AsOnly<long>(nameof(FieldValues.IntOrZero)).OnlyIn(numbers));
        Add(Point, "value_double", number.AsOnly<double>(nameof(FieldValues.DoubleOrZero)).OnlyIn(numbers));
        Field exemplars = Property(Point, nameof(DataPointData.Exemplars)).AsPart();
        Add(Point, "exemplars", exemplars.OnlyIn([Histogram, Exponential, .. numbers]));
        Add(Point, "count", Property(Point, nameof(DataPointData.Count)).OnlyIn(Histogram, Exponential, Summary));
        Add(Point, "sum", Property(Point, nameof(DataPointData.Sum)).OnlyIn(Histogram, Exponential, Summary));
        Add(Point, "bucket_counts", Property(Point, nameof(DataPointData.BucketCounts)).AsList().OnlyIn(Histogram));
        Add(Point, "explicit_bounds", Property(Point, nameof(DataPointData.ExplicitBounds)).AsList().OnlyIn(Histogram));
        Add(Point, "scale", Property(Point, nameof(DataPointData.Scale)).Narrowed(WrapToInt32).OnlyIn(Exponential));
        Add(Point, "zero_count", Property(Point, nameof(DataPointData.ZeroCount)).OnlyIn(Exponential));
        Add(Point, "quantile_values", Property(Point, nameof(DataPointData.QuantileValues)).AsPart().OnlyIn(Summary));
        AddBuckets("positive", nameof(DataPointData.Positive));
        AddBuckets("negative", nameof(DataPointData.Negative));

        static void AddBuckets(string name, string side)
        {
            Add(Point, name, Property(Point, side).AsPart().OnlyIn(Exponential));
            Field offset = Property(Point, side, nameof(BucketsData.Offset)).Narrowed(WrapToInt32);
            Add(Point, $"{name}.offset", offset.OnlyIn(Exponential));
            Field counts = Property(Point, side, nameof(BucketsData.BucketCounts)).AsList();
            Add(Point, $"{name}.bucket_counts", counts.OnlyIn(Exponential));
        }
    }

    private static void AddAttributes(ItemLevel level)
    {
        Add(level, "attributes", Map(level));
        Add(level, "dropped_attributes_count", Property(level, nameof(LogData.DroppedAttributesCount)).Narrowed());
    }

    private static void AddTime(ItemLevel level, string name, string property)
    {
        Add(level, name, Property(level, property).AsTime());
        Add(level, $"{name}_unix_nano", Property(level, property));
    }

    private static void AddId(ItemLevel level, string name, string property, IdKind kind)
    {
        Add(level, name, Property(level, property).AsId(kind));
        Add(level, $"{name}.string", Property(level, property).AsHex(kind));
    }

    private static void Add(ItemLevel level, string name, Field field) =>
        ByPath.Add($"{Contexts.NameOf(level)}.{name}", field);
}
