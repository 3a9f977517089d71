using Rulec.Runtime.Metrics;

namespace Rulec;

/// <summary>The metrics that a rule exports. Any thread may read them while the rule runs.</summary>
public sealed class RuleMetrics
{
    private readonly CompiledRule _rule;

    internal RuleMetrics(CompiledRule rule) => _rule = rule;

    /// <summary>Every sample as it stood between two lines, grouped by metric.</summary>
    public IReadOnlyList<MetricSample> Snapshot()
    {
        lock (_rule.Host.Gate)
        {
            Begin(context: null);
            return _rule.Host.Metrics.Snapshot();
        }
    }

    /// <summary>Writes a snapshot in the Prometheus text format, sorted by name and labels.</summary>
    public void WritePrometheus(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        new PrometheusWriter(writer).Write(Snapshot());
    }

    /// <summary>Runs the program's <c>begin</c> blocks now, unless they have run. Errors go to the context.</summary>
    internal void Begin(Context? context)
    {
        lock (_rule.Host.Gate)
        {
            _rule.Host.Line.BeginBlocks?.RunAlone(_rule, context);
        }
    }
}
