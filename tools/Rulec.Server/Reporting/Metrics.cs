using System.Collections.Concurrent;
using System.Text;
using Rulec.Runtime.Metrics;

namespace Rulec.Server.Reporting;

internal sealed class Counter
{
    private long _value;

    public long Value => Interlocked.Read(ref _value);

    public void Add(long amount = 1) => Interlocked.Add(ref _value, amount);
}

/// <summary>A metric, of which there is a sample for each set of labels.</summary>
internal sealed record Family(string Name, string Help, params string[] Labels)
{
    public static readonly Family Requests =
        new("rulec_receiver_requests_total", "Requests, by their answer.", "receiver", "signal", "outcome");

    public static readonly Family InFlight = new("rulec_requests_in_flight", "Requests that have no answer yet.");

    public static readonly Family Exported = new(
        "rulec_exporter_items_total", "Items given to an exporter, by its answer.", "exporter", "signal", "outcome");

    public static readonly Family Evaluated =
        new("rulec_rule_evaluated_total", "Items or traces that a rule ran on.", "rule", "pipeline");

    public static readonly Family Matched =
        new("rulec_rule_matched_total", "Items that took a route, or traces that signalled.", "rule", "pipeline");

    public static readonly Family Dropped =
        new("rulec_rule_dropped_total", "Items that a processor dropped.", "rule", "pipeline");

    public static readonly Family Failed = new("rulec_rule_failed_total", "Failures of a rule.", "rule", "pipeline");

    public static readonly Family Reloads = new("rulec_reloads_total", "Edits of a file.", "file", "outcome");

    public static readonly Family Spans =
        new("rulec_judge_spans_total", "Spans given to the judge, by what became of them.", "outcome");

    public static readonly Family WaitingBytes = new("rulec_judge_waiting_bytes", "The size of the waiting traces.");

    public static readonly Family ProcessorTime = new("process_cpu_seconds_total", "User and system time.");

    public static readonly Family Memory = new("process_resident_memory_bytes", "Resident memory.");

    public string Type => Name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
}

/// <summary>The server's own metrics. A counter outlives the version of the rule that asked for it.</summary>
internal sealed class Metrics
{
    private readonly ConcurrentDictionary<(Family Family, string Labels), Counter> _counters = [];
    private readonly ConcurrentDictionary<Family, Func<double>> _observed = [];

    public Metrics()
    {
        Observe(Family.ProcessorTime, () => Environment.CpuUsage.TotalTime.TotalSeconds);
        Observe(Family.Memory, () => Environment.WorkingSet);
    }

    public Counter Count(Family family, params string[] labels) => _counters.GetOrAdd(
        (family, $"{{{string.Join(',', family.Labels.Zip(labels, PrometheusWriter.Label))}}}"), _ => new Counter());

    public void Observe(Family family, Func<double> read) => _observed[family] = read;

    /// <summary>Every sample, in the text format of Prometheus.</summary>
    public string Render()
    {
        IEnumerable<(Family Family, string Labels, double Value)> samples = _counters
            .Select(counter => (counter.Key.Family, counter.Key.Labels, (double)counter.Value.Value))
            .Concat(_observed.Select(observed => (observed.Key, "", observed.Value())));
        var text = new StringBuilder();
        foreach (var family in samples.GroupBy(sample => sample.Family).OrderBy(family => family.Key.Name))
        {
            (string name, string help, _) = family.Key;
            text.AppendJoin('\n', $"# HELP {name} {help}", $"# TYPE {name} {family.Key.Type}", "");
            foreach ((_, string labels, double value) in family.OrderBy(sample => sample.Labels))
            {
                text.Append(name).Append(labels).Append(' ').Append(value).Append('\n');
            }
        }

        return text.ToString();
    }
}
