using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The messages of OTLP's metrics.</summary>
internal static class MetricMessages
{
    private static readonly Message<ExemplarData> Exemplar = new Message<ExemplarData>()
        .WithMap(7, "filteredAttributes", item => item.FilteredAttributes)
        .WithInt(
            new(2, "timeUnixNano", FieldType.Fixed64),
            item => item.TimeUnixNano,
            (item, value) => item.TimeUnixNano = value)
        .WithNumber(doubleNumber: 3, item => item.Value, (item, value) => item.Value = value)
        .WithId(new(4, "spanId", FieldType.SpanId), item => item.SpanId, (item, value) => item.SpanId = value)
        .WithId(new(5, "traceId", FieldType.TraceId), item => item.TraceId, (item, value) => item.TraceId = value);

    private static readonly Message<QuantileData> Quantile = new Message<QuantileData>()
        .WithDouble(1, "quantile", item => item.Quantile, (item, value) => item.Quantile = value)
        .WithDouble(2, "value", item => item.Value, (item, value) => item.Value = value);

    private static readonly Message<DataPointData> NumberPoint = Point(attributes: 7, flags: 8)
        .WithNumber(doubleNumber: 4, point => point.Value, (point, value) => point.Value = value)
        .WithList(5, "exemplars", Exemplar, point => point.Exemplars);

    private static readonly Message<DataPointData> HistogramPoint = Distribution(attributes: 9, exemplars: 8, min: 11)
        .WithCounts(6, FieldType.Fixed64, point => point.BucketCounts)
        .With(new NumbersBinding<DataPointData, double>(
            new(7, "explicitBounds", FieldType.Double) { IsRepeated = true }, point => point.ExplicitBounds));

    private static readonly Message<DataPointData> ExponentialPoint =
        Distribution(attributes: 1, exemplars: 11, min: 12)
            .WithInt(new(6, "scale", FieldType.SInt32), point => point.Scale, (point, value) => point.Scale = value)
            .WithInt(
                new(7, "zeroCount", FieldType.Fixed64),
                point => point.ZeroCount,
                (point, value) => point.ZeroCount = value)
            .WithPart(8, "positive", Buckets("datapoint.positive"), point => point.Positive)
            .WithPart(9, "negative", Buckets("datapoint.negative"), point => point.Negative)
            .WithDouble(
                14, "zeroThreshold", point => point.ZeroThreshold, (point, value) => point.ZeroThreshold = value);

    private static readonly Message<DataPointData> SummaryPoint = Point(attributes: 7, flags: 8)
        .WithCount()
        .WithDouble(5, "sum", point => point.Sum, (point, value) => point.Sum = value)
        .WithList(6, "quantileValues", Quantile, point => point.QuantileValues);

    private static readonly Message<MetricData> Sum = Aggregated(NumberPoint)
        .WithScalar(
            new(3, "isMonotonic", FieldType.Bool),
            sum => sum.IsMonotonic,
            (sum, value) => sum.IsMonotonic = value.AsBool());

    public static readonly Message<MetricData> Metric = new Message<MetricData>("metric")
        .WithScalar(
            new(1, "name", FieldType.String) { IsTelltale = true },
            metric => metric.Name,
            (metric, value) => metric.Name = value.AsString())
        .WithText(2, "description", metric => metric.Description, (metric, value) => metric.Description = value)
        .WithText(3, "unit", metric => metric.Unit, (metric, value) => metric.Unit = value)
        .WithData(5, "gauge", MetricDataType.Gauge, Points(NumberPoint))
        .WithData(7, "sum", MetricDataType.Sum, Sum)
        .WithData(9, "histogram", MetricDataType.Histogram, Aggregated(HistogramPoint))
        .WithData(10, "exponentialHistogram", MetricDataType.ExponentialHistogram, Aggregated(ExponentialPoint))
        .WithData(11, "summary", MetricDataType.Summary, Points(SummaryPoint))
        .WithMap(12, "metadata", metric => metric.Metadata);

    private static Message<DataPointData> Point(int attributes, int flags) => new Message<DataPointData>("datapoint")
        .WithMap(attributes, "attributes", point => point.Attributes)
        .WithInt(
            new(2, "startTimeUnixNano", FieldType.Fixed64),
            point => point.StartTimeUnixNano,
            (point, value) => point.StartTimeUnixNano = value)
        .WithInt(
            new(3, "timeUnixNano", FieldType.Fixed64),
            point => point.TimeUnixNano,
            (point, value) => point.TimeUnixNano = value)
        .WithInt(new(flags, "flags", FieldType.UInt32), point => point.Flags, (point, value) => point.Flags = value);

    private static Message<DataPointData> Distribution(int attributes, int exemplars, int min) =>
        Point(attributes, flags: 10)
            .WithCount()
            .WithOptional(5, "sum", point => point.OptionalSum, (point, value) => point.OptionalSum = value)
            .WithOptional(min, "min", point => point.Min, (point, value) => point.Min = value)
            .WithOptional(min + 1, "max", point => point.Max, (point, value) => point.Max = value)
            .WithList(exemplars, "exemplars", Exemplar, point => point.Exemplars);

    private static Message<BucketsData> Buckets(string path) => new Message<BucketsData>(path)
        .WithInt(new(1, "offset", FieldType.SInt32), side => side.Offset, (side, value) => side.Offset = value)
        .WithCounts(2, FieldType.UInt64, side => side.BucketCounts);

    private static Message<MetricData> Points(Message<DataPointData> point) =>
        new Message<MetricData>("metric").WithList(1, "dataPoints", point, metric => metric.DataPoints);

    private static Message<MetricData> Aggregated(Message<DataPointData> point) => Points(point)
        .WithInt(
            new(2, "aggregationTemporality", FieldType.Enum) { EnumNames = OtlpEnums.AggregationTemporality },
            metric => metric.AggregationTemporality,
            (metric, value) => metric.AggregationTemporality = value);

    private static Message<DataPointData> WithCount(this Message<DataPointData> message) =>
        message.WithInt(
            new(4, "count", FieldType.Fixed64), point => point.Count, (point, value) => point.Count = value);

    private static Message<T> WithCounts<T>(
        this Message<T> message, int number, FieldType type, Func<T, List<long>> get)
        where T : class =>
        message.With(new NumbersBinding<T, long>(new(number, "bucketCounts", type) { IsRepeated = true }, get));

    /// <summary>The number of a data point or an exemplar, which is in one field or the other.</summary>
    private static Message<T> WithNumber<T>(
        this Message<T> message, int doubleNumber, Func<T, Value> get, Action<T, Value> set)
        where T : class => message
        .WithScalar(
            new(doubleNumber, "asDouble", FieldType.Double) { IsOneOf = true, PathName = "value" },
            target => get(target).IsDouble ? get(target) : Value.Null,
            set)
        .WithScalar(
            new(6, "asInt", FieldType.SFixed64) { IsOneOf = true, PathName = "value" },
            target => get(target).IsInt ? get(target) : Value.Null,
            set);

    private static Message<MetricData> WithData(
        this Message<MetricData> message, int number, string name, MetricDataType type, Message<MetricData> data) =>
        message.With(new MetricDataBinding(new(number, name, data) { IsOneOf = true, IsStructure = true }, type));
}
