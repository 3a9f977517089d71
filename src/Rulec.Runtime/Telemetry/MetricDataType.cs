namespace Rulec.Telemetry;

/// <summary>What the data points of a metric are. The numbers are those of OTTL's <c>metric.type</c>.</summary>
public enum MetricDataType
{
    /// <summary>The metric has no data.</summary>
    None = 0,

    /// <summary>Values at an instant.</summary>
    Gauge = 1,

    /// <summary>Totals over an interval.</summary>
    Sum = 2,

    /// <summary>Counts in buckets with explicit bounds.</summary>
    Histogram = 3,

    /// <summary>Counts in buckets whose bounds grow exponentially.</summary>
    ExponentialHistogram = 4,

    /// <summary>Quantiles.</summary>
    Summary = 5,
}
