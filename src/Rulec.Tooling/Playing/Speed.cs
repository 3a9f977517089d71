using Rulec.Diagnostics;
using Rulec.Routes;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Measuring;

namespace Rulec.Tooling.Playing;

/// <summary>What the page shows of a benchmark.</summary>
/// <param name="Sample">What was measured, such as "the routes, on 4 events".</param>
/// <param name="Noun">What an item is called.</param>
/// <param name="Emitted">The cost as IL.</param>
/// <param name="Interpreted">The cost in the interpreter.</param>
/// <param name="Statements">The costliest statements, in IL.</param>
internal sealed record Speed(
    string Sample, string Noun, BackendCost Emitted, BackendCost Interpreted, IReadOnlyList<CostlyStatement> Statements)
{
    private const int MaxStatements = 10;

    public static Speed Of(BenchmarkReport report, AnalyzedFile rules) => new(
        $"{(rules.Routes is null ? "the rules" : "the routes alone")}, on {Prose.Count(report.ItemCount, report.Noun)}",
        report.Noun,
        report.IL,
        report.Interpreter,
        [
            .. report.Statements
                .Take(MaxStatements)
                .Select(cost => new CostlyStatement(Recording.RangeOf(cost.Span), cost.Nanoseconds)),
        ]);
}

internal sealed record CostlyStatement(TextRange Range, double Nanoseconds);
