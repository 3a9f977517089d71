using BenchmarkDotNet.Attributes;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks;

/// <summary>The time for one item that the rule has seen before.</summary>
public class MutatorBenchmarks
{
    private Context[] _items = null!;
    private Contender _handWritten = null!;
    private Contender _il = null!;
    private Contender _interpreter = null!;

    public static IEnumerable<MutatorWorkload> Workloads => AllWorkloads.OfKind<MutatorWorkload>();

    [ParamsSource(nameof(Workloads))]
    public MutatorWorkload Rule { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        _items = Rule.CreateItems();
        _handWritten = Rule.HandWritten();
        _il = Rule.Enter(Backend.IL);
        _interpreter = Rule.Enter(Backend.Interpreter);

        string expected = OutcomeOf(_handWritten);
        if (OutcomeOf(_il) != expected || OutcomeOf(_interpreter) != expected)
        {
            throw new InvalidOperationException($"The contenders disagree on {Rule}.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Workload.ItemCount)]
    public void HandWritten() => Loops.RunOnAll(_handWritten.Run, _items);

    [Benchmark(OperationsPerInvoke = Workload.ItemCount)]
    public void IL() => Loops.RunOnAll(_il.Run, _items);

    [Benchmark(OperationsPerInvoke = Workload.ItemCount)]
    public void Interpreter() => Loops.RunOnAll(_interpreter.Run, _items);

    private string OutcomeOf(Contender contender)
    {
        Context[] items = Rule.CreateItems();
        Loops.RunOnAll(contender.Run, items);
        return contender.Outcome(items);
    }
}
