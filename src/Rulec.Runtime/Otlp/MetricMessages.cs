using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The messages of OTLP's metrics.</summary>
internal static class MetricMessages
{
    private static readonly Codec Temporality = Scalars.Enum(OtlpEnums.AggregationTemporality);

    private static readonly Message<ExemplarData> Exemplar = new Message<ExemplarData>()
        .WithMap("filteredAttributes", item => item.FilteredAttributes)
        .WithInt("timeUnixNano", Scalars.UInt64, item => item.TimeUnixNano, (item, value) => item.TimeUnixNano = value)
        .WithNumber(item => item.Value, (item, value) => item.Value = value)
        .WithId("spanId", Scalars.SpanId, item => item.SpanId, (item, value) => item.SpanId = value)
        .WithId("traceId", Scalars.TraceId, item => item.TraceId, (item, value) => item.TraceId = value);

    private static readonly Message<BucketsData> Buckets = new Message<BucketsData>()
        .WithInt("offset", Scalars.Int32, side => side.Offset, (side, value) => side.Offset = value)
        .WithCounts("bucketCounts", side => side.BucketCounts);

    private static readonly Message<QuantileData> Quantile = new Message<QuantileData>()
        .WithDouble("quantile", item => item.Quantile, (item, value) => item.Quantile = value)
        .WithDouble("value", item => item.Value, (item, value) => item.Value = value);

    private static readonly Message<DataPointData> NumberPoint = Point()
        .WithNumber(point => point.Value, (point, value) => point.Value = value)
        .WithList("exemplars", Exemplar, point => point.Exemplars);

    private static readonly Message<DataPointData> HistogramPoint = Distribution()
        .WithCounts("bucketCounts", point => point.BucketCounts)
        .WithBounds("explicitBounds", point => point.ExplicitBounds);

    private static readonly Message<DataPointData> ExponentialPoint = Distribution()
        .WithInt("scale", Scalars.Int32, point => point.Scale, (point, value) => point.Scale = value)
        .WithInt("zeroCount", Scalars.UInt64, point => point.ZeroCount, (point, value) => point.ZeroCount = value)
        .WithPart("positive", Buckets, point => point.Positive)
        .WithPart("negative", Buckets, point => point.Negative)
        .WithDouble("zeroThreshold", point => point.ZeroThreshold, (point, value) => point.ZeroThreshold = value);

    private static readonly Message<DataPointData> SummaryPoint = Point()
        .WithInt("count", Scalars.UInt64, point => point.Count, (point, value) => point.Count = value)
        .WithDouble("sum", point => point.Sum, (point, value) => point.Sum = value)
        .WithList("quantileValues", Quantile, point => point.QuantileValues);

    private static readonly Message<MetricData> Sum = Aggregated(NumberPoint)
        .With("isMonotonic", Scalars.Bool, sum => sum.IsMonotonic, (sum, value) => sum.IsMonotonic = value.AsBool());

    public static readonly Message<MetricData> Metric = new Message<MetricData>()
        .WithText("name", metric => metric.Name, (metric, value) => metric.Name = value)
        .WithText("description", metric => metric.Description, (metric, value) => metric.Description = value)
        .WithText("unit", metric => metric.Unit, (metric, value) => metric.Unit = value)
        .WithData("gauge", MetricDataType.Gauge, Points(NumberPoint))
        .WithData("sum", MetricDataType.Sum, Sum)
        .WithData("histogram", MetricDataType.Histogram, Aggregated(HistogramPoint))
        .WithData("exponentialHistogram", MetricDataType.ExponentialHistogram, Aggregated(ExponentialPoint))
        .WithData("summary", MetricDataType.Summary, Points(SummaryPoint))
        .WithMap("metadata", metric => metric.Metadata);

    private static Message<DataPointData> Point() => new Message<DataPointData>()
        .WithMap("attributes", point => point.Attributes)
        .WithInt(
            "startTimeUnixNano",
            Scalars.UInt64,
            point => point.StartTimeUnixNano,
            (point, value) => point.StartTimeUnixNano = value)
        .WithInt(
            "timeUnixNano",
            Scalars.UInt64,
            point => point.TimeUnixNano,
            (point, value) => point.TimeUnixNano = value)
        .WithInt("flags", Scalars.UInt32, point => point.Flags, (point, value) => point.Flags = value);

    private static Message<DataPointData> Distribution() => Point()
        .WithInt("count", Scalars.UInt64, point => point.Count, (point, value) => point.Count = value)
        .WithOptional("sum", point => point.OptionalSum, (point, value) => point.OptionalSum = value)
        .WithOptional("min", point => point.Min, (point, value) => point.Min = value)
        .WithOptional("max", point => point.Max, (point, value) => point.Max = value)
        .WithList("exemplars", Exemplar, point => point.Exemplars);

    private static Message<MetricData> Points(Message<DataPointData> point) =>
        new Message<MetricData>().WithList("dataPoints", point, metric => metric.DataPoints);

    private static Message<MetricData> Aggregated(Message<DataPointData> point) => Points(point)
        .WithInt(
            "aggregationTemporality",
            Temporality,
            metric => metric.AggregationTemporality,
            (metric, value) => metric.AggregationTemporality = value);

    private static Message<MetricData> WithData(
        this Message<MetricData> message, string name, MetricDataType type, Message<MetricData> data) =>
        message.WithChoice(name, data, metric => metric.Type == type, metric =>
        {
            metric.Type = type;
            metric.DataPoints.Clear();
        });
}
