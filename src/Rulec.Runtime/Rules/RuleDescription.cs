using Rulec.Runtime.Errors;
using Rulec.Runtime.Streams;

namespace Rulec.Runtime.Rules;

/// <summary>What is known of a rule, whichever back end runs it.</summary>
internal sealed record RuleDescription(Dialect Dialect, SourceText Source, IReadOnlyList<Diagnostic> Warnings)
{
    public required IReadOnlyList<FieldPath> Reads { get; init; }

    public required IReadOnlyList<FieldPath> Writes { get; init; }

    /// <summary>Whether the rule has a predicate and an evaluator, and not a mutator.</summary>
    public required bool IsExpression { get; init; }

    /// <summary>Whether the rule remembers something from one item to the next, as metrics do.</summary>
    public required bool KeepsState { get; init; }

    /// <summary>False if the rule makes its own items, and so runs once with no input.</summary>
    public bool NeedsInput { get; init; } = true;

    /// <summary>Whether the rule holds events until its input ends.</summary>
    public bool HasStages { get; init; }

    /// <summary>Whether it is known that no event of the input comes out, but only those that the rule makes.</summary>
    public bool ReplacesInput { get; init; }

    /// <summary>How the rule wants its input read, if it says.</summary>
    public DataFormat? Reader { get; init; }

    /// <summary>How the rule wants its output written, if it says.</summary>
    public DataFormat? Writer { get; init; }

    /// <summary>The items of telemetry that the rule is to run on, if it is for one level of them.</summary>
    public ItemLevel? Level { get; init; }

    /// <summary>The limits that the rule was compiled with.</summary>
    public RuleLimits Limits { get; init; } = RuleLimits.Default;
}
