using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// A test of a field, such as <c>/n != null</c>, that would protect the next operand in most languages.
/// </summary>
/// <param name="Field">The path of the field, as text.</param>
/// <param name="Hazard">What it rules out.</param>
/// <param name="Before">The operator that would skip the next operand.</param>
/// <param name="Span">The test.</param>
internal sealed record Guard(string Field, Hazard Hazard, LogicalOperator Before, SourceSpan Span)
{
    public static Guard? OfType(Term subject, SourceSpan span) =>
        Of(subject, Hazard.WrongType, LogicalOperator.And, span);

    public static Guard? OfEquality(Term subject, Term other, bool isEqual, SourceSpan span)
    {
        LogicalOperator before = isEqual ? LogicalOperator.Or : LogicalOperator.And;
        return other switch
        {
            { Sort: Sort.Null } => Of(subject, Hazard.Absent, before, span),
            { Literal: 0L } => Of(subject, Hazard.Zero, before, span),
            _ => null,
        };
    }

    private static Guard? Of(Term subject, Hazard hazard, LogicalOperator before, SourceSpan span) =>
        subject is { IsPointer: true, Node: FieldRead read }
            ? new Guard(read.Path.ToString(), hazard, before, span)
            : null;
}
