using BenchmarkDotNet.Attributes;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks;

/// <summary>The time for one item.</summary>
public class PredicateBenchmarks
{
    private Context[] _items = null!;
    private Func<Context, bool> _il = null!;
    private Func<Context, bool> _interpreter = null!;

    public static IEnumerable<PredicateWorkload> Workloads => AllWorkloads.OfKind<PredicateWorkload>();

    [ParamsSource(nameof(Workloads))]
    public PredicateWorkload Rule { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        _items = Rule.CreateItems();
        _il = Rule.Compile(Backend.IL).Predicate;
        _interpreter = Rule.Compile(Backend.Interpreter).Predicate;

        bool[] expected = [.. _items.Select(Rule.HandWritten)];
        if (!expected.SequenceEqual(_items.Select(_il)) || !expected.SequenceEqual(_items.Select(_interpreter)))
        {
            throw new InvalidOperationException($"The contenders disagree on {Rule}.");
        }

        if (expected.Distinct().Count() == 1)
        {
            throw new InvalidOperationException($"Every item of {Rule} has the same answer.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Workload.ItemCount)]
    public int HandWritten() => Loops.CountMatches(Rule.HandWritten, _items);

    [Benchmark(OperationsPerInvoke = Workload.ItemCount)]
    public int IL() => Loops.CountMatches(_il, _items);

    [Benchmark(OperationsPerInvoke = Workload.ItemCount)]
    public int Interpreter() => Loops.CountMatches(_interpreter, _items);
}
