using Rulec.Runtime.Time;

namespace Rulec.Runtime.Metrics;

/// <summary>
/// The metrics of one instance of a rule. Limits and lifetimes are enforced by an hourly sweep, which has no thread:
/// the first line or snapshot after it is due does it.
/// </summary>
internal sealed class MetricStore(TimeProvider clock)
{
    private const long SweepInterval = TimeSpan.SecondsPerHour * Instant.NanosecondsPerSecond;

    private readonly List<Metric> _metrics = [];
    private long _nextSweep;

    /// <summary>
    /// Whether anything has a limit or a lifetime. Until then, sweeping costs not even a look at the clock.
    /// </summary>
    public bool IsSweeping { get; private set; }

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
            _nextSweep = now + SweepInterval;
        }
    }

    public void SweepIfDue(long now)
    {
        if (now < _nextSweep)
        {
            return;
        }

        _nextSweep = now + SweepInterval;
        foreach (Metric metric in _metrics)
        {
            metric.Sweep(now);
        }
    }

    public List<MetricSample> Snapshot()
    {
        if (IsSweeping)
        {
            SweepIfDue(Now);
        }

        List<MetricSample> samples = [];
        foreach (Metric metric in _metrics)
        {
            if (!metric.IsHidden && metric.Kind != MetricKind.Text)
            {
                metric.AddSamplesTo(samples);
            }
        }

        return samples;
    }
}
