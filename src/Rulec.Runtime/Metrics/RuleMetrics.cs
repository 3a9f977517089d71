using Rulec.Runtime.Metrics;
using Rulec.Runtime.Rules;

namespace Rulec;

/// <summary>The metrics that a rule exports. Any thread may read them while the rule runs.</summary>
public sealed class RuleMetrics
{
    private readonly RuleHost _host;

    internal RuleMetrics(RuleHost host) => _host = host;

    /// <summary>Every sample as it stood between two lines, grouped by metric.</summary>
    public IReadOnlyList<MetricSample> Snapshot()
    {
        lock (_host.Gate)
        {
            return _host.Metrics.Snapshot();
        }
    }

    /// <summary>Writes a snapshot in the Prometheus text format, sorted by name and labels.</summary>
    public void WritePrometheus(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        new PrometheusWriter(writer).Write(Snapshot());
    }
}
