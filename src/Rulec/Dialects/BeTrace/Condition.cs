using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.BeTrace;

namespace Rulec.Dialects.BeTrace;

/// <summary>
/// A statement about counters. Every term comes down to <see cref="AtLeast"/> or <see cref="Exceeds"/>. Counts only
/// grow, so the first is true for good once it is true, and that is what lets a scan stop early.
/// </summary>
internal abstract record Condition
{
    public static readonly Condition True = new Junction(LogicalOperator.And, []);
    public static readonly Condition False = new Junction(LogicalOperator.Or, []);

    public SourceSpan Span { get; init; }

    /// <summary>The <c>count</c> calls in the text of a term, whose values an explanation shows.</summary>
    public IReadOnlyList<(Counter Counter, SourceSpan Span)> Counts { get; init; } = [];

    public static Condition And(params Condition[] operands) => new Junction(LogicalOperator.And, operands);

    public static Condition Or(params Condition[] operands) => new Junction(LogicalOperator.Or, operands);

    public static Condition Comparing(Counter counter, Relation relation, double number)
    {
        if (!double.IsInteger(number) && relation is Relation.Equal or Relation.NotEqual)
        {
            return relation == Relation.Equal ? False : True;
        }

        var less = new Negation(Reaching(counter, Math.Ceiling(number)));
        return Comparing(relation, less, greater: Reaching(counter, Math.Floor(number) + 1));
    }

    public static Condition Comparing(Counter left, Relation relation, Counter right) =>
        Comparing(relation, new Exceeds(right, left), new Exceeds(left, right));

    /// <summary>This condition and all below it.</summary>
    public IEnumerable<Condition> Walk() => this switch
    {
        Junction junction => junction.Operands.SelectMany(operand => operand.Walk()).Prepend(this),
        Negation negation => negation.Operand.Walk().Prepend(this),
        _ => [this],
    };

    private static Condition Comparing(Relation relation, Condition less, Condition greater) => relation switch
    {
        Relation.Less => less,
        Relation.Greater => greater,
        Relation.Less | Relation.Equal => new Negation(greater),
        Relation.Greater | Relation.Equal => new Negation(less),
        Relation.Equal => new Negation(Or(less, greater)),
        _ => Or(less, greater),
    };

    private static Condition Reaching(Counter counter, double bound) => bound switch
    {
        <= 0 => True,
        > int.MaxValue => False,
        _ => new AtLeast(counter, (long)bound),
    };
}

/// <summary>The bound is 1 or more.</summary>
internal sealed record AtLeast(Counter Counter, long Bound) : Condition;

internal sealed record Exceeds(Counter Greater, Counter Lesser) : Condition;

internal sealed record Negation(Condition Operand) : Condition;

internal sealed record Junction(LogicalOperator Operator, IReadOnlyList<Condition> Operands) : Condition;
