namespace Rulec;

/// <summary>What a metric measures, as its declaration says.</summary>
public enum MetricKind
{
    /// <summary>A running total.</summary>
    Counter = 0,

    /// <summary>A value at a point in time.</summary>
    Gauge = 1,

    /// <summary>A length of time. Prometheus sees a gauge.</summary>
    Timer = 2,

    /// <summary>Observations, counted in buckets.</summary>
    Histogram = 3,

    /// <summary>A string that the rule keeps for itself. It is never exported.</summary>
    Text = 4,
}
