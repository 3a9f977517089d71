using System.Diagnostics;

namespace Rulec.Tooling.Measuring;

/// <summary>What a rule costs for one item.</summary>
internal sealed record Cost(double Nanoseconds, double Bytes);

/// <summary>Times one form of a rule, a pass over the sample at a time.</summary>
internal sealed class Lane(Func<CompiledRule> instantiate, Sample sample)
{
    // A shorter pass would mostly time the clock, so a small sample is repeated.
    private static readonly TimeSpan ShortestPass = TimeSpan.FromMicroseconds(50);

    private readonly List<Cost> _passes = [];
    private readonly Context _context = new();
    private int _copies = 1;
    private Action? _pass;

    public CompiledRule Rule { get; private set; } = instantiate();

    /// <summary>That of the later half of the passes, by when the JIT is done and every label has been seen.</summary>
    public Cost Cost => new(
        Median(_passes[(_passes.Count / 2)..].Select(pass => pass.Nanoseconds)),
        Median(_passes[(_passes.Count / 2)..].Select(pass => pass.Bytes)));

    private bool CanDouble =>
        !sample.NeedsFreshState
        && 2L * _copies * sample.ItemCount <= Sample.MaxItems
        && 2L * _copies * sample.Size <= Sample.MaxSize;

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(sorted.Length - 1) / 2];
    }

    /// <summary>Runs a pass, and gives the number of items in it.</summary>
    public int Run()
    {
        Rule = sample.NeedsFreshState ? instantiate() : Rule;
        if (_pass is null || !Rule.IsExpression || sample.NeedsFreshState)
        {
            _pass = sample.PreparePass(Rule, _context, _copies);
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread();
        long start = Stopwatch.GetTimestamp();
        _pass();
        long ticks = Math.Max(1, Stopwatch.GetTimestamp() - start);
        double bytes = GC.GetAllocatedBytesForCurrentThread() - allocated;

        int items = _copies * sample.ItemCount;
        double nanoseconds = ticks * 1e9 / Stopwatch.Frequency;
        _passes.Add(new Cost(nanoseconds / items, bytes / items));
        if (nanoseconds < ShortestPass.TotalNanoseconds && CanDouble)
        {
            (_copies, _pass) = (2 * _copies, null);
        }

        return items;
    }
}
