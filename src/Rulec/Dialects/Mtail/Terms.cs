using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// An expression whose names are resolved. Its type is final only once the whole program has been checked.
/// </summary>
internal abstract record Term(TypeSlot Type)
{
    public SourceSpan Span { get; init; }
}

internal sealed record LiteralTerm(Constant Value) : Term(MtailTypes.Of(Value.Type)!.Value);

internal sealed record GroupTerm(MatchSite Site, int Number, bool IsCertain, TypeSlot Type) : Term(Type);

/// <summary>Whether a group took part in its match.</summary>
internal sealed record DefinedTerm(GroupTerm Group) : Term(MtailType.Bool);

internal sealed record MetricTerm(MetricSymbol Metric, IReadOnlyList<Term> Keys) : Term(Metric.Type);

/// <summary><c>++</c> or <c>--</c>.</summary>
internal sealed record StepTerm(MetricTerm Target, long Amount) : Term(MtailType.Int);

/// <summary>The text of a pattern, which need not be valid until it is used.</summary>
internal sealed record PatternText(string Text, bool StartsWithLiteral) : Term(MtailType.Pattern);

/// <summary>A pattern as the argument of a function.</summary>
internal sealed record PatternTerm(Prepared Pattern) : Term(MtailType.Pattern);

/// <summary>A match against a subject, or else against the line.</summary>
internal sealed record MatchTerm(MatchSite Site, Term? Subject) : Term(MtailType.Bool);

internal sealed record NotTerm(Term Operand) : Term(MtailType.Bool);

internal sealed record LogicalTerm(LogicalOperator Operator, Term Left, Term Right) : Term(MtailType.Bool);

internal sealed record ComparisonTerm(CompareOperator Operator, Term Left, Term Right) : Term(MtailType.Bool);

/// <summary>An operator, as it is written, whose operands widen to its type.</summary>
internal sealed record ArithmeticTerm(string Operator, Term Left, Term Right, TypeSlot Type) : Term(Type);

/// <summary>An operator, as it is written, on the bits of two Ints.</summary>
internal sealed record BitwiseTerm(string Operator, Term Left, Term Right) : Term(MtailType.Int);

internal sealed record CallTerm(string Name, SourceSpan NameSpan, IReadOnlyList<Term> Arguments, TypeSlot Type)
    : Term(Type);
