using System.Runtime.CompilerServices;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql.Operators;

// Where both types are known, nothing can fail.
public static partial class TqlRelations
{
    private const long ExactInDouble = 1L << 53;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(long left, TqlRelation relation, long right) => Holds(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(double left, TqlRelation relation, double right) => Holds(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(double left, TqlRelation relation, long right) => Holds(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(long left, TqlRelation relation, double right) => Holds(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(long left, TqlRelation relation, long right) => Relate(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(double left, TqlRelation relation, double right) => Relate(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(double left, TqlRelation relation, long right) =>
        IsExactInDouble(right) ? Holds(left, relation, (double)right) : HoldsExactly(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(long left, TqlRelation relation, double right) =>
        IsExactInDouble(left) ? Holds((double)left, relation, right) : HoldsExactly(left, relation, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(bool left, TqlRelation relation, bool right) =>
        Relate(left ? 1 : 0, relation, right ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(string? left, TqlRelation relation, string? right) => relation <= TqlRelation.NotEqual
        ? (left == right) == (relation == TqlRelation.Equal)
        : AreInOrder(left, relation, right);

    private static bool IsExactInDouble(long number) => number is >= -ExactInDouble and <= ExactInDouble;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HoldsExactly(Value left, TqlRelation relation, Value right) => IsNaN(left) || IsNaN(right)
        ? relation == TqlRelation.NotEqual
        : Relate(TqlComparer.TryCompare(left, right)!.Value, relation, 0);

    private static bool AreInOrder(string? left, TqlRelation relation, string? right) => left is null || right is null
        ? left == right && Relate(0, relation, 0)
        : Relate(Utf8Text.Compare(left, right), relation, 0);
}
