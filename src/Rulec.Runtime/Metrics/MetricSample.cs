using Rulec.Runtime.Metrics;

namespace Rulec;

/// <summary>What a metric held for one set of labels when a snapshot was taken.</summary>
public sealed class MetricSample
{
    internal MetricSample(Metric metric, string key)
    {
        Metric = metric;
        Key = key;
    }

    /// <summary>The name that the metric is exported as, exactly as the rule writes it.</summary>
    public string Name => Metric.Name;

    /// <summary>The kind of the metric.</summary>
    public MetricKind Kind => Metric.Kind;

    /// <summary>The name and value of each label, in the order of the declaration.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Labels => field ??= LabelStack.Decode(Metric.Keys, Key);

    /// <summary>The value. For a histogram it is the sum of the observations.</summary>
    public double Value { get; internal init; }

    /// <summary>
    /// For a histogram, how many observations were at most each bound. The last bound is infinity, so its count is that
    /// of all observations. Other kinds have none.
    /// </summary>
    public IReadOnlyList<(double UpperBound, long Count)> Buckets { get; internal init; } = [];

    /// <summary>The time of the line that last changed the value.</summary>
    public DateTimeOffset Timestamp { get; internal init; }

    internal Metric Metric { get; }

    internal string Key { get; }
}
