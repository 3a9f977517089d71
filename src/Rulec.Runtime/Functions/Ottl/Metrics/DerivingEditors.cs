using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The transform processor's editors that make a new metric from the current one.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DerivingEditors
{
    private const string Histogram =
        """{"name":"m","histogram":{"aggregationTemporality":1,"dataPoints":[{"count":"4","sum":9.5}]}}""";
    private const string Summary = """{"name":"m","summary":{"dataPoints":[{"count":"4","sum":9.5,"quantileValues":["""
        + """{"quantile":0.5,"value":2}]}]}}""";
    private const string Buckets = """{"name":"m","histogram":{"dataPoints":[{"count":"4","bucketCounts":"""
        + """["0","4","0"],"explicitBounds":[10,20]}]}}""";
    private const string And = "\n";

    [RuleFunction(
        "copy_metric",
        Summary = "Adds a copy of the metric. The statements run on the copy too, so write a `where` that it does "
            + "not match.",
        Example = "copy_metric(name = \"n\", unit = \"s\") where metric.name == \"m\"",
        Input = """{"name":"m","gauge":{}}""",
        Result = """{"name":"m","gauge":{}}""" + And + """{"name":"n","gauge":{},"unit":"s"}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void CopyMetric(
        Context context, ErrorSink errors, string? name = null, string? description = null, string? unit = null)
    {
        var copy = new MetricData();
        MetricMessages.Metric.Copy(context.Metric, copy);
        copy.Name = name ?? copy.Name;
        copy.Description = description ?? copy.Description;
        copy.Unit = unit ?? copy.Unit;
        MetricFamily.Add(context, copy, errors);
    }

    [RuleFunction(
        "extract_count_metric",
        Summary = "Adds a sum that holds the counts of a histogram or a summary. Any other metric is an error.",
        Example = "extract_count_metric(true) where metric.name == \"m\"",
        Input = Histogram,
        Result = Histogram + And
            + """{"name":"m_count","unit":"1","sum":{"dataPoints":["""
            + """{"asInt":"4"}],"aggregationTemporality":1,"isMonotonic":true}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ExtractCountMetric(
        Context context, ErrorSink errors, [Literal] bool monotonic, [Literal] string suffix = "_count")
    {
        MetricData counts = Derive(context.Metric, suffix, point => point.Count);
        counts.Unit = "1";
        Extract(context, counts, monotonic, errors);
    }

    [RuleFunction(
        "extract_sum_metric",
        Summary = "Adds a sum that holds the sums of a histogram or a summary. Any other metric is an error.",
        Example = "extract_sum_metric(false, \".sum\") where metric.name == \"m\"",
        Input = Histogram,
        Result = Histogram + And
            + """{"name":"m.sum","sum":{"dataPoints":[{"asDouble":9.5}],"aggregationTemporality":1}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ExtractSumMetric(
        Context context, ErrorSink errors, [Literal] bool monotonic, [Literal] string suffix = "_sum")
    {
        bool isSummary = context.Metric.Type == MetricDataType.Summary;
        MetricData sums = Derive(
            context.Metric, suffix, point => isSummary || point.OptionalSum is not null ? point.Sum : Value.Null);
        Extract(context, sums, monotonic, errors);
    }

    [RuleFunction(
        "extract_percentile_metric",
        Summary = "Adds a gauge that estimates a percentile of a histogram from its buckets. Other metrics stay as "
            + "they are.",
        Example = "extract_percentile_metric(75.0) where metric.name == \"m\"",
        Input = Buckets,
        Result = Buckets + And + """{"name":"m_p75","description":"p75","gauge":{"dataPoints":[{"asDouble":17.5}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ExtractPercentileMetric(
        Context context, ErrorSink errors, [Spread] Percentile percentile, [Literal] string? suffix = null)
    {
        if (context.Metric is not { Type: MetricDataType.Histogram or MetricDataType.ExponentialHistogram } source)
        {
            return;
        }

        MetricData gauge =
            Derive(source, suffix ?? "_" + percentile.Label, point => percentile.Of(point, source.Type, errors));
        gauge.Description = source.Description.Length == 0
            ? percentile.Label
            : $"{source.Description} ({percentile.Label})";
        if (gauge.DataPoints.Count > 0 && !errors.HasFailed)
        {
            MetricFamily.Add(context, gauge, errors);
        }
    }

    [RuleFunction(
        "convert_summary_count_val_to_sum",
        Summary = "Adds a sum that holds the counts of a summary. Other metrics stay as they are.",
        Example = "convert_summary_count_val_to_sum(\"delta\", false) where metric.name == \"m\"",
        Input = Summary,
        Result = Summary + And
            + """{"name":"m_count","sum":{"dataPoints":[{"asInt":"4"}],"aggregationTemporality":1}}""")]
    [OnlyIn(ItemLevel.DataPoint, "metric")]
    public static void ConvertSummaryCountValToSum(
        Context context,
        ErrorSink errors,
        [Literal(Temporality.DeltaName, Temporality.CumulativeName)] string stringAggTemp,
        [Literal] bool monotonic,
        [Literal] string suffix = "_count") =>
        ConvertSummary(context, suffix, point => point.Count, stringAggTemp, monotonic, errors);

    [RuleFunction(
        "convert_summary_sum_val_to_sum",
        Summary = "Adds a sum that holds the sums of a summary. Other metrics stay as they are.",
        Example = "convert_summary_sum_val_to_sum(\"cumulative\", false) where metric.name == \"m\"",
        Input = Summary,
        Result = Summary + And
            + """{"name":"m_sum","sum":{"dataPoints":[{"asDouble":9.5}],"aggregationTemporality":2}}""")]
    [OnlyIn(ItemLevel.DataPoint, "metric")]
    public static void ConvertSummarySumValToSum(
        Context context,
        ErrorSink errors,
        [Literal(Temporality.DeltaName, Temporality.CumulativeName)] string stringAggTemp,
        [Literal] bool monotonic,
        [Literal] string suffix = "_sum") =>
        ConvertSummary(context, suffix, point => point.Sum, stringAggTemp, monotonic, errors);

    [RuleFunction(
        "convert_summary_quantile_val_to_gauge",
        Summary = "Adds a gauge with a data point for each quantile of a summary. Other metrics stay as they are.",
        Example = "convert_summary_quantile_val_to_gauge(\"q\") where metric.name == \"m\"",
        Input = Summary,
        Result = Summary + And
            + """{"name":"m.quantiles","gauge":{"dataPoints":[{"attributes":[{"key":"q","value":"""
            + """{"doubleValue":0.5}}],"asDouble":2.0}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ConvertSummaryQuantileValToGauge(
        Context context,
        ErrorSink errors,
        [Literal] string attributeKey = "quantile",
        [Literal] string suffix = ".quantiles")
    {
        if (context.Metric is not { Type: MetricDataType.Summary } summary)
        {
            return;
        }

        MetricData gauge = EmptyGauge(summary, suffix);
        foreach (DataPointData source in summary.DataPoints)
        {
            foreach (QuantileData quantile in source.QuantileValues)
            {
                DataPointData point = NumberPoint(source, quantile.Value);
                point.Attributes[attributeKey] = quantile.Quantile;
                gauge.DataPoints.Add(point);
            }
        }

        MetricFamily.Add(context, gauge, errors);
    }

    private static void Extract(Context context, MetricData made, bool isMonotonic, ErrorSink errors)
    {
        long temporality = context.Metric.Type switch
        {
            MetricDataType.Histogram or MetricDataType.ExponentialHistogram => context.Metric.AggregationTemporality,
            MetricDataType.Summary => Temporality.Cumulative,
            _ => 0,
        };
        if (temporality == 0)
        {
            errors.Fail("expected a summary, or a histogram with an aggregation temporality");
        }
        else if (made.DataPoints.Count > 0)
        {
            AddAsSum(context, made, temporality, isMonotonic, errors);
        }
    }

    // This runs on each data point, and makes one metric for them all.
    private static void ConvertSummary(
        Context context,
        string suffix,
        Func<DataPointData, Value> valueOf,
        string temporality,
        bool isMonotonic,
        ErrorSink errors)
    {
        if (context.Metric is { Type: MetricDataType.Summary } summary
            && MetricFamily.Of(summary).IsFirst(summary, suffix))
        {
            AddAsSum(context, Derive(summary, suffix, valueOf), Temporality.Named(temporality), isMonotonic, errors);
        }
    }

    private static void AddAsSum(Context context, MetricData made, long temporality, bool isMonotonic, ErrorSink errors)
    {
        (made.Type, made.AggregationTemporality, made.IsMonotonic) = (MetricDataType.Sum, temporality, isMonotonic);
        MetricFamily.Add(context, made, errors);
    }

    /// <summary>A gauge with a data point for each of the source's that gives a value.</summary>
    private static MetricData Derive(MetricData source, string suffix, Func<DataPointData, Value> valueOf)
    {
        MetricData gauge = EmptyGauge(source, suffix);
        gauge.DataPoints.AddRange(
            source.DataPoints.Select(point => NumberPoint(point, valueOf(point))).Where(point => !point.Value.IsNull));
        return gauge;
    }

    private static MetricData EmptyGauge(MetricData source, string suffix) => new()
    {
        Name = source.Name + suffix,
        Description = source.Description,
        Unit = source.Unit,
        Type = MetricDataType.Gauge,
    };

    private static DataPointData NumberPoint(DataPointData source, Value value)
    {
        var point = new DataPointData
        {
            StartTimeUnixNano = source.StartTimeUnixNano,
            TimeUnixNano = source.TimeUnixNano,
            Value = value,
        };
        point.Attributes.SetAll(source.Attributes.DeepCopy());
        return point;
    }
}
