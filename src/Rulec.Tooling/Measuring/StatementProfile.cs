using System.Diagnostics;
using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;

namespace Rulec.Tooling.Measuring;

/// <summary>How often a statement or a condition ran, and how long it took, for each item.</summary>
internal sealed record StatementCost(SourceSpan Span, double Runs, double Nanoseconds);

/// <summary>Compiles a rule again with a clock around each statement and condition, and runs that.</summary>
internal sealed class StatementProfile
{
    private const int MaxPasses = 101;
    private const int EmptyRuns = 1000;

    /// <summary>A decorator's statements stand in the tree once for each use, and have one number.</summary>
    private readonly Dictionary<SourceSpan, int> _numbers = [];

    private static Call Leave => Call.To(typeof(StatementClock), nameof(StatementClock.Leave));

    /// <summary>The statements that ran, the costliest first.</summary>
    public static StatementCost[] Measure(AnalyzedRule rule, CompileOptions options, Sample sample, TimeSpan time)
    {
        var profile = new StatementProfile();
        RuleProgram program = rule.Program.Map(body => ThenLeave(profile.AddClocks(body)));
        var lane = new Lane(new RuleTemplate(rule with { Program = program }, options).Instantiate, sample);
        List<StatementCost[]> passes = [];
        for (var clock = Stopwatch.StartNew(); passes.Count < 2 || (passes.Count < MaxPasses && clock.Elapsed < time);)
        {
            passes.Add(profile.RunPass(lane));
        }

        return
        [
            .. passes[^1]
                .Select((last, number) =>
                    last with { Nanoseconds = Lane.Median(passes.Select(pass => pass[number].Nanoseconds)) })
                .Where(cost => cost.Runs > 0)
                .OrderByDescending(cost => cost.Nanoseconds),
        ];
    }

    /// <summary>
    /// Whether a node is a chain of conditions, or a statement with others below it or in another file.
    /// </summary>
    private static bool HasParts(Node node)
    {
        int line = node.Span.Line;
        bool IsStatementBelow(Node part) =>
            part.Span.IsKnown && part.Type == typeof(void)
            && (part.Span.Source != node.Span.Source || part.Span.Line > line);
        return node is Logical || (node.Type == typeof(void) && node.Walk().Any(IsStatementBelow));
    }

    private static Block ThenLeave(Node node)
    {
        if (node.Type == typeof(void))
        {
            return new Block([node, Leave]);
        }

        var result = new Variable("result", node.Type);
        return new Block([result.Store(node), Leave, result.Load()]);
    }

    private Node AddClocks(Node node)
    {
        if (!node.Span.IsKnown || HasParts(node))
        {
            return node.Children.Length == 0 ? node : node.WithChildren([.. node.Children.Select(AddClocks)]);
        }

        _numbers.TryAdd(node.Span, _numbers.Count);
        Node enter = Call.To(typeof(StatementClock), nameof(StatementClock.Enter), Constant.Of(_numbers[node.Span]));
        return new Block([enter, ThenLeave(node)]);
    }

    private StatementCost[] RunPass(Lane lane)
    {
        // One more statement, which is empty, tells what the clock itself takes.
        int empty = _numbers.Count;
        StatementClock.Tally tally = StatementClock.Restart(empty + 1);
        double items = lane.Run();
        for (int run = 0; run < EmptyRuns; run++)
        {
            StatementClock.Enter(empty);
            StatementClock.Leave();
        }

        var costs = new StatementCost[empty];
        foreach ((SourceSpan span, int number) in _numbers)
        {
            double ticks = tally.Ticks[number] - ((double)tally.Runs[number] * tally.Ticks[empty] / EmptyRuns);
            double nanoseconds = Math.Max(0, ticks) * 1e9 / Stopwatch.Frequency;
            costs[number] = new StatementCost(span, tally.Runs[number] / items, nanoseconds / items);
        }

        return costs;
    }
}
