using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace Rulec.Services.Pipeline;

/// <summary>What one rule has done, over all its versions. It is published until it is disposed.</summary>
internal sealed class RuleCounters : IDisposable
{
    public const string MeterName = "Rulec";

    // One set of instruments serves all rules: the SDK would take a second set for a duplicate of the first.
    private static readonly ConcurrentDictionary<RuleCounters, bool> Live = [];
    private static readonly Meter Meter = new(MeterName);

    private readonly (string Rule, string Signal) _identity;

    static RuleCounters()
    {
        Publish("rulec.rule.evaluated", "{item}", "Items that the rule ran on.", rule => rule.Evaluated);
        Publish("rulec.rule.matched", "{item}", "Items dropped, changed or signalled.", rule => rule.Matched);
        Publish("rulec.rule.failed", "{item}", "Items on which the rule failed.", rule => rule.Failed);
        Publish("rulec.rule.rejected", "{edit}", "Edits that could not be loaded.", rule => rule.Rejected);
    }

    public RuleCounters(string rule, string signal)
    {
        _identity = (rule, signal);
        Live[this] = true;
    }

    public StripedCounter Evaluated { get; } = new();

    public StripedCounter Matched { get; } = new();

    public StripedCounter Failed { get; } = new();

    public StripedCounter Rejected { get; } = new();

    public void Dispose() => Live.TryRemove(this, out _);

    private static void Publish(string name, string unit, string summary, Func<RuleCounters, StripedCounter> counter) =>
        Meter.CreateObservableCounter(name, () => Observe(counter), unit, summary);

    private static IEnumerable<Measurement<long>> Observe(Func<RuleCounters, StripedCounter> counter) =>
        from rule in Live.Keys
        group counter(rule).Total by rule._identity into namesakes
        select new Measurement<long>(
            namesakes.Sum(), new("rulec.rule", namesakes.Key.Rule), new("rulec.signal", namesakes.Key.Signal));
}
