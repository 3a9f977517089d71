using BenchmarkDotNet.Attributes;

namespace Rulec.Benchmarks;

/// <summary>The time for one line of an mtail program whose patterns each count one kind of message.</summary>
public class ManyPatternsBenchmarks
{
    private static readonly string[] Subjects =
        ["disk", "queue", "session", "socket", "backup", "index", "worker", "token", "replica", "lease"];

    private static readonly string[] Events =
        ["opened", "closed", "expired", "refused", "resumed", "failed", "rotated", "stalled", "flushed", "rebuilt"];

    private static readonly string[] Causes = ["by peer", "on request", "after retry", "at start"];

    private Context[] _lines = null!;
    private Action<Context> _shared = null!;
    private Action<Context> _separate = null!;

    [Params(12, 100, 400)]
    public int Patterns { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        string[] messages =
            [.. from cause in Causes from what in Events from subject in Subjects select $"{subject} {what} {cause}"];
        messages = messages[..Patterns];
        _lines = [.. Enumerable.Range(0, Workload.ItemCount).Select(_ => CreateLine(random, messages))];

        // A condition around each pattern keeps it from sharing a scan, and is folded away.
        CompiledRule shared = Compile(messages, block => block);
        CompiledRule separate = Compile(messages, block => $"1 > 0 {{\n{block}}}\n");
        (_shared, _separate) = (shared.Mutator, separate.Mutator);
        SharedScan();
        EachByItself();
        if (!CountsOf(shared).SequenceEqual(CountsOf(separate)) || CountsOf(shared).Sum() != _lines.Length)
        {
            throw new InvalidOperationException("The programs count wrongly.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Workload.ItemCount)]
    public void EachByItself() => Array.ForEach(_lines, _separate);

    [Benchmark(OperationsPerInvoke = Workload.ItemCount)]
    public void SharedScan() => Array.ForEach(_lines, _shared);

    private static IEnumerable<double> CountsOf(CompiledRule rule) =>
        rule.Metrics.Snapshot().Select(sample => sample.Value);

    private static Context CreateLine(Random random, string[] messages)
    {
        string message = messages[random.Next(messages.Length)];
        string start = $"Mar  4 10:{random.Next(10, 60)}:07 node{random.Next(40)} stored[{random.Next(30_000)}]";
        string line = $"{start}: {message} in {random.Next(900)} ms, id={random.GetHexString(16)}";
        return new Context { Line = line.AsMemory() };
    }

    private static CompiledRule Compile(string[] messages, Func<string, string> wrap) => RuleCompiler.Compile(
        string.Concat(messages.Select((text, n) =>
            $"counter n{n}\n" + wrap($"/{text} in \\d+ ms/ {{\n  n{n}++\n}}\n"))),
        Dialect.Mtail);
}
