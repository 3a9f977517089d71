using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Dialects.Ottl;

/// <summary>Lowers a comparison to the cheapest form that the types of its sides allow.</summary>
internal static class Comparisons
{
    private static readonly Dictionary<string, (CompareOperator Operator, CompareOperator Mirrored)> Operators = new()
    {
        ["=="] = (CompareOperator.Equal, CompareOperator.Equal),
        ["!="] = (CompareOperator.NotEqual, CompareOperator.NotEqual),
        ["<"] = (CompareOperator.Less, CompareOperator.Greater),
        ["<="] = (CompareOperator.LessOrEqual, CompareOperator.GreaterOrEqual),
        [">"] = (CompareOperator.Greater, CompareOperator.Less),
        [">="] = (CompareOperator.GreaterOrEqual, CompareOperator.LessOrEqual),
    };

    public static Node Of(string sign, Node left, Node right)
    {
        Node test = Lower(sign, left, right);
        (Node subject, Node other) = left is Constant ? (right, left) : (left, right);
        return sign == "==" && other is Constant key ? Hinted.OneOf(test, SubjectOf(subject), [key.Literal]) : test;
    }

    /// <summary>Reads a value apart from its rule, for a hint; null if it is not a path into the item.</summary>
    public static Func<Node>? SubjectOf(Node value) => value.Unboxed is Access path ? () => path : null;

    private static Node Lower(string sign, Node left, Node right)
    {
        (left, right) = Numbers.Widen(left, right);

        // The quick overloads know the type of the right side. A constant has no effects, so it may change sides.
        return left is Constant ? Of(Operators[sign].Mirrored, right, left) : Of(Operators[sign].Operator, left, right);
    }

    private static Node Of(CompareOperator op, Node left, Node right) => op switch
    {
        _ when left.Type == right.Type && left.Type.IsPrimitive => new Compare(op, left, right),
        CompareOperator.NotEqual => new Not(Of(CompareOperator.Equal, left, right)),
        CompareOperator.Equal when right is Constant { Literal: null } =>
            Call.To(typeof(OttlComparison), nameof(OttlComparison.IsNil), left),
        _ => Call.To(typeof(OttlComparison), op.ToString(), left, right),
    };
}
