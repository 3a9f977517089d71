using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Mtail;

/// <summary>A program whose names are resolved, without its declarations and whatever had an error.</summary>
internal sealed record CheckedProgram(IReadOnlyList<MetricSymbol> Metrics, IReadOnlyList<Statement> Statements)
{
    /// <summary>The bodies of the <c>begin</c> blocks, in the order of the text.</summary>
    public required IReadOnlyList<IReadOnlyList<Statement>> BeginBlocks { get; init; }

    /// <summary>What the <c>log_filter</c> statements name. With none, the program takes every log.</summary>
    public required IReadOnlyList<string> LogNames { get; init; }

    public required bool UsesOtherwise { get; init; }

    /// <summary>False if an error made the checker drop something, which may have fixed a metric's type.</summary>
    public required bool IsWhole { get; init; }
}

internal abstract record Statement
{
    public SourceSpan Span { get; init; }
}

internal sealed record ConditionStatement(Term Test, IReadOnlyList<Statement> Then, IReadOnlyList<Statement> Else)
    : Statement;

internal sealed record OtherwiseStatement(IReadOnlyList<Statement> Body) : Statement;

internal sealed record Decoration(IReadOnlyList<Statement> Decorator, IReadOnlyList<Statement> Body) : Statement;

internal sealed record NextStatement : Statement;

internal sealed record StopStatement : Statement;

/// <summary><c>=</c> or <c>+=</c>.</summary>
internal sealed record Assignment(MetricTerm Target, Term Value, bool Adds) : Statement;

/// <summary><c>del</c>, which is at once unless the nanoseconds are above 0.</summary>
internal sealed record Deletion(MetricTerm Target, long AfterNanoseconds) : Statement;

/// <summary>An expression that stands for its effect.</summary>
internal sealed record Evaluation(Term Term) : Statement;
