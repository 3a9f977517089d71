using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The transform processor's editors that change a metric in place.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MetricEditors
{
    [RuleFunction(
        "convert_sum_to_gauge",
        Summary = "Makes a sum into a gauge. Other metrics stay as they are.",
        Example = "convert_sum_to_gauge() where metric.name == \"m\"",
        Input = """{"name":"m","sum":{"isMonotonic":true,"dataPoints":[{"asInt":"3"}]}}""",
        Result = """{"name":"m","gauge":{"dataPoints":[{"asInt":"3"}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ConvertSumToGauge(Context context)
    {
        if (context.Metric is { Type: MetricDataType.Sum } metric)
        {
            (metric.Type, metric.AggregationTemporality, metric.IsMonotonic) = (MetricDataType.Gauge, 0, false);
        }
    }

    [RuleFunction(
        "convert_gauge_to_sum",
        Summary = "Makes a gauge into a `\"delta\"` or `\"cumulative\"` sum. Other metrics stay as they are.",
        Example = "convert_gauge_to_sum(\"delta\", true) where metric.name == \"m\"",
        Input = """{"name":"m","gauge":{"dataPoints":[{"asInt":"3"}]}}""",
        Result = """{"name":"m","sum":{"dataPoints":[{"asInt":"3"}],"aggregationTemporality":1,"isMonotonic":true}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ConvertGaugeToSum(
        Context context,
        [Literal(Temporality.DeltaName, Temporality.CumulativeName)] string stringAggTemp,
        [Literal] bool monotonic)
    {
        if (context.Metric is { Type: MetricDataType.Gauge } metric)
        {
            metric.Type = MetricDataType.Sum;
            metric.AggregationTemporality = Temporality.Named(stringAggTemp);
            metric.IsMonotonic = monotonic;
        }
    }

    [RuleFunction(
        "scale_metric",
        Summary = "Multiplies the values of a gauge, sum, histogram or summary, and may set its unit. Integers are "
            + "truncated.",
        Example = "scale_metric(0.001, \"s\") where metric.unit == \"ms\"",
        Input = """{"unit":"ms","gauge":{"dataPoints":[{"asDouble":2500},{"asInt":"2500"}]}}""",
        Result = """{"unit":"s","gauge":{"dataPoints":[{"asDouble":2.5},{"asInt":"2"}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ScaleMetric(Context context, ErrorSink errors, [Literal] double multiplier, string? unit = null)
    {
        MetricData metric = context.Metric;
        if (metric.Type is MetricDataType.None or MetricDataType.ExponentialHistogram)
        {
            errors.Fail("only a gauge, a sum, a histogram or a summary can be scaled");
            return;
        }

        metric.Unit = unit ?? metric.Unit;
        foreach (DataPointData point in metric.DataPoints)
        {
            Scale(point, multiplier, withExemplars: metric.Type == MetricDataType.Histogram);
        }
    }

    // The Collector leaves the exemplars of gauges and sums alone.
    private static void Scale(DataPointData point, double factor, bool withExemplars)
    {
        point.Value = Scale(point.Value, factor);
        point.OptionalSum *= factor;
        point.Min *= factor;
        point.Max *= factor;
        for (int index = 0; index < point.ExplicitBounds.Count; index++)
        {
            point.ExplicitBounds[index] *= factor;
        }

        foreach (QuantileData quantile in point.QuantileValues)
        {
            quantile.Value *= factor;
        }

        for (int index = 0; withExemplars && index < point.Exemplars.Count; index++)
        {
            point.Exemplars[index].Value = Scale(point.Exemplars[index].Value, factor);
        }
    }

    private static Value Scale(Value number, double factor) => number.Kind switch
    {
        ValueKind.Int => (Value)(long)(number.AsInt() * factor),
        ValueKind.Double => number.AsDouble() * factor,
        _ => number,
    };
}
