using BenchmarkDotNet.Attributes;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks;

/// <summary>The time for one event, whose tenant is any of those that have a rule.</summary>
public class SetBenchmarks
{
    private const int Few = 10;
    private const int Many = 10_000;

    // Running every rule takes so long that a few events are enough.
    private const int SlowItemCount = 8;

    private readonly int[] _matches = new int[Many];
    private Contest _few = null!;
    private Contest _many = null!;

    [Params(false, true)]
    public bool DistinctThresholds { get; set; }

    [GlobalSetup(Targets = [nameof(SetOf10), nameof(OneByOne10)])]
    public void SetupFew() => _few = Prepare(Few);

    [GlobalSetup(Targets = [nameof(SetOf10000), nameof(OneByOne10000)])]
    public void SetupMany() => _many = Prepare(Many);

    [Benchmark(Baseline = true, OperationsPerInvoke = Tenants.ItemCount)]
    public int SetOf10() => CountTogether(_few.Set, _few.Items);

    [Benchmark(OperationsPerInvoke = Tenants.ItemCount)]
    public int SetOf10000() => CountTogether(_many.Set, _many.Items);

    [Benchmark(OperationsPerInvoke = Tenants.ItemCount)]
    public int OneByOne10() => CountApart(_few.Predicates.Value, _few.Items);

    [Benchmark(OperationsPerInvoke = SlowItemCount)]
    public int OneByOne10000() => CountApart(_many.Predicates.Value, _many.Items.AsSpan(0, SlowItemCount));

    private static int CountApart(Func<Context, bool>[] predicates, ReadOnlySpan<Context> items)
    {
        int count = 0;
        foreach (Context item in items)
        {
            foreach (Func<Context, bool> predicate in predicates)
            {
                count += predicate(item) ? 1 : 0;
            }
        }

        return count;
    }

    private int CountTogether(RuleSet set, ReadOnlySpan<Context> items)
    {
        int count = 0;
        foreach (Context item in items)
        {
            count += set.Match(item, _matches);
        }

        return count;
    }

    private Contest Prepare(int count)
    {
        var tenants = new Tenants(count, DistinctThresholds);
        NamedRule[] rules = tenants.CreateRules();
        var contest = new Contest(
            RuleCompiler.CompileSet(rules),
            new(() => [.. rules.Select(rule => RuleCompiler.Compile(rule.Source, Dialect.DataPrepper).Predicate)]),
            tenants.CreateItems());
        tenants.Check(contest.Set.Match, contest.Items);
        return contest;
    }

    private sealed record Contest(RuleSet Set, Lazy<Func<Context, bool>[]> Predicates, Context[] Items);
}
