using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>Comparison and membership, which give true, false or null.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class TqlRelations
{
    /// <summary>A longer string spells no other type, and is not read again for each item that it meets.</summary>
    private const int LongestSpelling = 1024;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Compare(Value left, TqlRelation relation, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt && Branch.IsLikely
            ? Relate(left.Bits, relation, right.Bits)
            : CompareAny(left, relation, right, errors);

    /// <summary>Whether a comparison is true, and not false or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(Value left, TqlRelation relation, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt && Branch.IsLikely
            ? Relate(left.Bits, relation, right.Bits)
            : HoldsForAny(left, relation, right, errors);

    /// <inheritdoc cref="Holds(Value, TqlRelation, Value, ErrorSink)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(Value left, TqlRelation relation, long right, ErrorSink errors) =>
        left.IsInt && Branch.IsLikely ? Relate(left.Bits, relation, right) : HoldsForAny(left, relation, right, errors);

    /// <inheritdoc cref="Holds(Value, TqlRelation, Value, ErrorSink)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(Value left, TqlRelation relation, string right, ErrorSink errors) =>
        relation <= TqlRelation.NotEqual && left.Reference is string text
            ? (text == right) == (relation == TqlRelation.Equal)
            : HoldsForText(left, relation, right, errors);

    /// <summary>Equality as patterns and <c>in</c> use it: values of unlike types differ, with no failure.</summary>
    public static bool Matches(Value left, Value right) => left.Kind == right.Kind
        ? TqlComparer.AreEqual(left, right)
        : TqlComparer.AreEqual(Interpret(left), Interpret(right));

    /// <inheritdoc cref="Matches(Value, Value)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Matches(Value left, string right) =>
        left.Reference is string text ? text == right : Matches(left, (Value)right);

    /// <inheritdoc cref="Matches(Value, Value)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Matches(Value left, long right) =>
        left.IsInt && Branch.IsLikely ? left.Bits == right : Matches(left, (Value)right);

    /// <summary>Whether a value lies between two bounds, which do not count.</summary>
    public static bool IsBetween(Value value, Value lower, Value upper) =>
        Order(value, lower) > 0 && Order(value, upper) < 0;

    public static Value In(Value member, Value container, ErrorSink errors) => (member.Kind, container.Kind) switch
    {
        (ValueKind.Secret, _) => Undefined("in", member, container, errors),
        (_, ValueKind.List) => Contains(container.AsList(), member),
        (ValueKind.Null, _) or (_, ValueKind.Null) => Value.Null,
        _ when member.Kind == container.Kind && Budget.StepsToSeek(member, container) > errors.Limits.Steps =>
            errors.Fail(Budget.OutOfSteps),
        (ValueKind.String, ValueKind.String) =>
            container.AsString().Contains(member.AsString(), StringComparison.Ordinal),
        (ValueKind.Bytes, ValueKind.Bytes) => container.AsBytes().AsSpan().IndexOf(member.AsBytes()) >= 0,
        _ => (Interpret(member).Reference, Interpret(container).Reference) switch
        {
            (IPValue address, SubnetValue subnet) => subnet.Contains(address),
            (SubnetValue inner, SubnetValue outer) => outer.Contains(inner),
            _ => Undefined("in", member, container, errors),
        },
    };

    /// <summary>
    /// The address, subnet, time or duration that a string spells, or else the value itself. Tenzir's JSON reader
    /// converts such strings. Here they stay as they are until an operator could not use them otherwise.
    /// </summary>
    internal static Value Interpret(Value value) =>
        value.Reference is string { Length: <= LongestSpelling } text && TqlScanner.TryInferTyped(text, out Value typed)
            ? typed
            : value;

    internal static int? Order(Value left, Value right) =>
        TqlComparer.TryCompare(left, right) ?? TqlComparer.TryCompare(Interpret(left), Interpret(right));

    internal static Value Undefined(string sign, Value left, Value right, ErrorSink errors) =>
        errors.Fail($"'{sign}' is not defined for {TqlTypes.NameOf(left.Kind)} and {TqlTypes.NameOf(right.Kind)}");

    // Tests, and not a switch, so that inlining leaves only the one that applies.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool Relate<T>(T left, TqlRelation relation, T right)
        where T : IComparisonOperators<T, T, bool> =>
        relation == TqlRelation.Equal ? left == right
        : relation == TqlRelation.NotEqual ? left != right
        : relation == TqlRelation.Less ? left < right
        : relation == TqlRelation.LessOrEqual ? left <= right
        : relation == TqlRelation.Greater ? left > right
        : left >= right;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HoldsForText(Value left, TqlRelation relation, string right, ErrorSink errors) =>
        HoldsForAny(left, relation, right, errors);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HoldsForAny(Value left, TqlRelation relation, Value right, ErrorSink errors) =>
        Conversions.IsTrue(CompareAny(left, relation, right, errors));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value CompareAny(Value left, TqlRelation relation, Value right, ErrorSink errors)
    {
        bool isEquality = relation <= TqlRelation.NotEqual;
        if (left.IsNull || right.IsNull)
        {
            bool areBothNull = left.IsNull && right.IsNull;
            bool hasAnswer = isEquality || (areBothNull && Relate(0, relation, 0));
            return hasAnswer ? areBothNull == (relation != TqlRelation.NotEqual) : Value.Null;
        }

        if (IsNaN(left) || IsNaN(right))
        {
            return relation == TqlRelation.NotEqual;
        }

        if (isEquality && left.Kind == right.Kind)
        {
            return TqlComparer.AreEqual(left, right) == (relation == TqlRelation.Equal);
        }

        return Order(left, right) is { } order
            ? Relate(order, relation, 0)
            : Undefined(SignOf(relation), left, right, errors);
    }

    private static bool IsNaN(Value value) => value.TryGetDouble(out double number) && double.IsNaN(number);

    private static bool Contains(List<Value> items, Value member)
    {
        foreach (Value item in items)
        {
            if (Matches(item, member))
            {
                return true;
            }
        }

        return false;
    }

    private static string SignOf(TqlRelation relation) => relation switch
    {
        TqlRelation.Equal => "==",
        TqlRelation.NotEqual => "!=",
        TqlRelation.Less => "<",
        TqlRelation.LessOrEqual => "<=",
        TqlRelation.Greater => ">",
        _ => ">=",
    };
}
