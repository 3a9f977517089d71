using Rulec.Runtime.Time;

namespace Rulec.Runtime.Metrics;

/// <summary>
/// The metrics of one instance of a rule. Limits and lifetimes are enforced by a periodic sweep, which has no thread:
/// the first line or snapshot after it is due does it.
/// </summary>
internal sealed class MetricStore(TimeProvider clock)
{
    private readonly List<Metric> _metrics = [];
    private long _lastSweep;

    /// <summary>The nanoseconds from one sweep to the next.</summary>
    public long SweepInterval { get; set; } = Durations.Hour;

    /// <summary>Every metric, in the order of the declarations.</summary>
    public IReadOnlyList<Metric> Declared => _metrics;

    /// <summary>
    /// Whether anything has a limit or a lifetime. Until then, sweeping costs not even a look at the clock.
    /// </summary>
    public bool IsSweeping { get; private set; }

    public SeriesTally Tally { get; } = new();

    private long Now => Instant.From(clock.GetUtcNow()).UnixNanoseconds;

    public void Add(Metric metric)
    {
        _metrics.Add(metric);
        if (metric.Limit > 0)
        {
            StartSweeping(Now);
        }
    }

    public void StartSweeping(long now)
    {
        if (!IsSweeping)
        {
            IsSweeping = true;
            _lastSweep = now;
        }
    }

    public void SweepIfDue(long now)
    {
        if (now - _lastSweep < SweepInterval)
        {
            return;
        }

        _lastSweep = now;
        foreach (Metric metric in _metrics)
        {
            metric.Sweep(now);
        }
    }

    public void SweepIfDue()
    {
        if (IsSweeping)
        {
            SweepIfDue(Now);
        }
    }

    /// <summary>Takes over the values of the metrics that an earlier version of the rule declared alike.</summary>
    public void Inherit(MetricStore earlier)
    {
        List<Metric> unclaimed = [.. earlier._metrics];
        foreach (Metric metric in _metrics)
        {
            if (unclaimed.Find(metric.HasShapeOf) is { } same)
            {
                metric.CopyFrom(same);
                unclaimed.Remove(same);
            }
        }

        // Frequent reloads must not put the sweep off for ever.
        if (earlier.IsSweeping)
        {
            IsSweeping = true;
            _lastSweep = earlier._lastSweep;
        }
    }

    /// <summary>The samples of the metrics with a name, or of all.</summary>
    public List<MetricSample> Snapshot(string? name = null)
    {
        SweepIfDue();
        List<MetricSample> samples = [];
        foreach (Metric metric in _metrics)
        {
            if (metric.IsExported && (name is null || metric.Name == name))
            {
                metric.AddSamplesTo(samples);
            }
        }

        return samples;
    }
}
