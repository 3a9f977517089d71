using System.Collections.Frozen;
using System.ComponentModel;
using System.Runtime.InteropServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>
/// A rule as tables, for a <see cref="TraceScan"/>. Counters count spans, terms test the counters, and gates combine
/// the terms. Counters and gates are numbered as they are added. Once sealed it does not change.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TracePlan
{
    private readonly List<Counter> _counters = [];
    private readonly List<Gate> _gates = [];
    private readonly List<Comparison> _comparisons = [];

    private TracePlan()
    {
    }

    internal ReadOnlySpan<Counter> Counters => CollectionsMarshal.AsSpan(_counters);

    /// <summary>The root, and then each gate before its inputs.</summary>
    internal ReadOnlySpan<Gate> Gates => CollectionsMarshal.AsSpan(_gates);

    internal ReadOnlySpan<Comparison> Comparisons => CollectionsMarshal.AsSpan(_comparisons);

    internal FrozenDictionary<string, int[]> CountersByName { get; private set; } =
        FrozenDictionary<string, int[]>.Empty;

    internal NameFilter Names { get; } = new();

    /// <summary>The inputs of each gate before any span is read.</summary>
    internal Tally[] Start { get; private set; } = [];

    public static TracePlan Create() => new();

    /// <summary>Counts the spans of a name; with a filter, only those that the rule's code accepts.</summary>
    public void AddCounter(string name, bool hasFilter) => _counters.Add(new Counter(name, hasFilter));

    public void AddGate(int parent, int needed, bool isNegated) => _gates.Add(new Gate(parent, needed, isNegated));

    /// <summary>Gives a gate an input that holds once a counter has reached a bound.</summary>
    public void AddThreshold(int gate, int counter, long bound) =>
        _counters[counter].Thresholds.Add(new Threshold(gate, bound));

    /// <summary>Gives a gate an input that holds if one counter ends above another.</summary>
    public void AddComparison(int gate, int greater, int lesser)
    {
        _comparisons.Add(new Comparison(gate, greater, lesser));
        _counters[greater].IsCompared = true;
        _counters[lesser].IsCompared = true;
    }

    public TracePlan Seal()
    {
        Dictionary<string, List<int>> byName = [];
        for (int counter = 0; counter < _counters.Count; counter++)
        {
            byName.TryAdd(_counters[counter].Name, []);
            byName[_counters[counter].Name].Add(counter);
        }

        CountersByName =
            byName.ToFrozenDictionary(named => named.Key, named => named.Value.ToArray(), StringComparer.Ordinal);

        Start = new Tally[_gates.Count];
        foreach (Counter counter in _counters)
        {
            Names.Add(counter.Name);
            counter.Thresholds.Sort((left, right) => left.Bound.CompareTo(right.Bound));
            counter.Thresholds.ForEach(threshold => Start[threshold.Gate] += Tally.Open);
        }

        _comparisons.ForEach(comparison => Start[comparison.Gate] += Tally.Open);
        for (int gate = _gates.Count - 1; gate > 0; gate--)
        {
            Start[_gates[gate].Parent] += _gates[gate].Output(Start[gate]);
        }

        return this;
    }

    /// <summary>A term whose bound is at least 1.</summary>
    internal readonly record struct Threshold(int Gate, long Bound);

    internal readonly record struct Comparison(int Gate, int Greater, int Lesser);

    internal sealed record Counter(string Name, bool HasFilter)
    {
        /// <summary>The lowest bound first.</summary>
        public List<Threshold> Thresholds { get; } = [];

        public bool IsCompared { get; set; }
    }
}
