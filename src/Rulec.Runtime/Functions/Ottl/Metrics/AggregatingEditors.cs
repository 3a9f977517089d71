using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The transform processor's editors that merge the data points of a metric.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AggregatingEditors
{
    private const string TwoPoints = """{"name":"m","gauge":{"dataPoints":["""
        + """{"attributes":[{"key":"k","value":{"stringValue":"a"}}],"asInt":"1"},"""
        + """{"attributes":[{"key":"k","value":{"stringValue":"b"}}],"asInt":"2"}]}}""";

    [RuleFunction(
        "aggregate_on_attributes",
        Summary = "Keeps only the listed attributes, if there is a list, and merges the data points that are then "
            + "alike: "
            + "by `sum`, `min`, `max`, `mean`, `median` or `count`. Histograms are always added up.",
        Example = "aggregate_on_attributes(\"sum\", []) where metric.name == \"m\"",
        Input = TwoPoints,
        Result = """{"name":"m","gauge":{"dataPoints":[{"asInt":"3"}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void AggregateOnAttributes(
        Context context, ErrorSink errors, [Spread] Aggregation aggregation, [Literal] string[]? attributes = null) =>
        Aggregate(
            context.Metric,
            aggregation,
            errors,
            map => map.RemoveAll(attributes, static (kept, key, _) => kept?.Contains(key) == false));

    [RuleFunction(
        "aggregate_on_attribute_value",
        Summary = "Replaces some values of an attribute with one, and merges data points as "
            + "`aggregate_on_attributes` does.",
        Example = "aggregate_on_attribute_value(\"max\", \"k\", [\"a\", \"b\"], \"c\") where metric.name == \"m\"",
        Input = TwoPoints,
        Result = """{"name":"m","gauge":{"dataPoints":[{"attributes":[{"key":"k","value":"""
            + """{"stringValue":"c"}}],"asInt":"2"}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void AggregateOnAttributeValue(
        Context context,
        ErrorSink errors,
        [Spread] Aggregation aggregation,
        [Literal] string attribute,
        [Literal] string[] values,
        [Literal] string newValue) => Aggregate(context.Metric, aggregation, errors, map =>
        {
            if (map[attribute].TryGetString(out string? text) && values.Contains(text))
            {
                map[attribute] = newValue;
            }
        });

    private static void Aggregate(
        MetricData metric, Aggregation aggregation, ErrorSink errors, Action<ValueMap> editAttributes)
    {
        if (metric.Type == MetricDataType.Summary)
        {
            errors.Fail("the data points of a summary cannot be merged");
            return;
        }

        metric.DataPoints.ForEach(point => editAttributes(point.Attributes));
        List<DataPointData[]> groups =
            [.. metric.DataPoints.GroupBy(point => KeyOf(point, metric), (_, alike) => alike.ToArray())];
        if (!groups.TrueForAll(HistogramSums.CanAdd))
        {
            errors.Fail("the buckets of the histograms lie too far apart to be merged");
            return;
        }

        metric.DataPoints.Clear();
        foreach (DataPointData[] group in groups)
        {
            DataPointData merged = group[0];
            merged.StartTimeUnixNano = (long)group.Min(point => (ulong)point.StartTimeUnixNano);
            merged.Value = aggregation.Of(Array.ConvertAll(group, point => point.Value));
            HistogramSums.AddToFirst(group);
            metric.DataPoints.Add(merged);
        }
    }

    /// <summary>What data points must have in common to be merged.</summary>
    private static Value KeyOf(DataPointData point, MetricData metric)
    {
        List<Value> key = [point.Attributes, point.TimeUnixNano];
        if (metric.AggregationTemporality == Temporality.Delta)
        {
            key.Add(point.StartTimeUnixNano);
        }

        if (metric.Type is MetricDataType.Histogram or MetricDataType.ExponentialHistogram)
        {
            key.AddRange([point.Flags, point.Min is null, point.Max is null, point.Scale, .. point.ExplicitBounds]);
        }

        return key;
    }
}
