using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// OTTL's comparison table. Values of different kinds are unequal and have no order, except that numbers compare
/// with each other. The overloads for a known right side inline the likely case.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OttlComparison
{
    private enum Relation
    {
        Unrelated,
        Less,
        Equal,
        Greater,

        /// <summary>Equal, but of a kind that has no order, so that not even <c>&lt;=</c> holds.</summary>
        Alike,
    }

    public static bool Equal(Value left, Value right) => Relate(left, right) is Relation.Equal or Relation.Alike;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, long right) =>
        left.IsInt && Branch.IsLikely ? left.Bits == right : Relate(left, right) == Relation.Equal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, string? right) =>
        right is not null && left.TryGetString(out string? text) && text.Spells(right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, bool right) => left.IsBool && left.Bits != 0 == right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(string left, string right) => left == right;

    /// <summary>Whether a value equals nil, as empty bytes do too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsNil(Value value) =>
        value.IsNull || (value.Bits == (long)ValueKind.Bytes && value.Reference is byte[] { Length: 0 });

    public static bool Less(Value left, Value right) => Relate(left, right) == Relation.Less;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(Value left, long right) =>
        left.IsInt && Branch.IsLikely ? left.Bits < right : Less(left, (Value)right);

    public static bool LessOrEqual(Value left, Value right) => Relate(left, right) is Relation.Less or Relation.Equal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(Value left, long right) =>
        left.IsInt && Branch.IsLikely ? left.Bits <= right : LessOrEqual(left, (Value)right);

    public static bool Greater(Value left, Value right) => Relate(left, right) == Relation.Greater;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(Value left, long right) =>
        left.IsInt && Branch.IsLikely ? left.Bits > right : Greater(left, (Value)right);

    public static bool GreaterOrEqual(Value left, Value right) =>
        Relate(left, right) is Relation.Greater or Relation.Equal;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(Value left, long right) =>
        left.IsInt && Branch.IsLikely ? left.Bits >= right : GreaterOrEqual(left, (Value)right);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Relation Relate(Value left, Value right) => (left.Kind, right.Kind) switch
    {
        _ when IsNil(left) || IsNil(right) => IsNil(left) && IsNil(right) ? Relation.Equal : Relation.Unrelated,
        (ValueKind.Double, ValueKind.Double) => RelateNumbers(left.AsDouble(), right.AsDouble()),
        (ValueKind.Int, ValueKind.Double) => RelateNumbers(left.AsInt(), right.AsDouble()),
        (ValueKind.Double, ValueKind.Int) => RelateNumbers(left.AsDouble(), right.AsInt()),
        (ValueKind.String, ValueKind.Int or ValueKind.Double) when left.TryGetNumberOfText(out Value number) =>
            Relate(number, right),
        (ValueKind.Int or ValueKind.Double, ValueKind.String) when right.TryGetNumberOfText(out Value number) =>
            Relate(left, number),
        (ValueKind.String, ValueKind.String)
            when left.TryGetNumberOfText(out Value first) && right.TryGetNumberOfText(out Value second) =>
            Relate(first, second),
        _ when left.Kind != right.Kind => Relation.Unrelated,
        (ValueKind.Bool or ValueKind.Int or ValueKind.Duration, _) => BySign(left.Bits.CompareTo(right.Bits)),
        (ValueKind.Time, _) => BySign(left.ExactTime.CompareTo(right.ExactTime)),
        (ValueKind.String, _) => BySign(Utf8Text.Compare(left.AsString(), right.AsString())),
        (ValueKind.Bytes, _) => BySign(left.AsBytes().AsSpan().SequenceCompareTo(right.AsBytes())),
        _ => left == right ? Relation.Alike : Relation.Unrelated,
    };

    private static Relation RelateNumbers(double left, double right) =>
        double.IsNaN(left) || double.IsNaN(right) ? Relation.Unrelated : BySign(left.CompareTo(right));

    private static Relation BySign(int order) => order switch
    {
        < 0 => Relation.Less,
        0 => Relation.Equal,
        _ => Relation.Greater,
    };
}
