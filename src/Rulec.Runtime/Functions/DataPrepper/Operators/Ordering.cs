using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// <c>&lt;</c>, <c>&lt;=</c>, <c>&gt;</c> and <c>&gt;=</c>, which are false unless both sides are numbers. Each
/// overload answers for the likely type inline, and makes one call for the rest.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Ordering
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(Value left, long right) =>
        left.TryGetInt(out long number) && Branch.IsLikely ? number < right : Compare(left, right) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(Value left, double right) =>
        left.TryGetDouble(out double number) && Branch.IsLikely
            ? (float)number < (float)right
            : Compare(left, right) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(Value left, Value right) =>
        left.IsInt && right.IsInt && Branch.IsLikely ? left.Bits < right.Bits : Compare(left, right) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Less(Operand left, Operand right) =>
        left.IsPlainWhole && right.IsPlainWhole && Branch.IsLikely
            ? left.Whole < right.Whole
            : Compare(left, right) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(Value left, long right) =>
        left.TryGetInt(out long number) && Branch.IsLikely ? number <= right : Compare(left, right) <= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(Value left, double right) =>
        left.TryGetDouble(out double number) && Branch.IsLikely
            ? (float)number <= (float)right
            : Compare(left, right) <= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(Value left, Value right) =>
        left.IsInt && right.IsInt && Branch.IsLikely ? left.Bits <= right.Bits : Compare(left, right) <= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LessOrEqual(Operand left, Operand right) =>
        left.IsPlainWhole && right.IsPlainWhole && Branch.IsLikely
            ? left.Whole <= right.Whole
            : CompareInclusively(left, right) <= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(Value left, long right) =>
        left.TryGetInt(out long number) && Branch.IsLikely ? number > right : Compare(left, right) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(Value left, double right) =>
        left.TryGetDouble(out double number) && Branch.IsLikely
            ? (float)number > (float)right
            : Compare(left, right) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(Value left, Value right) =>
        left.IsInt && right.IsInt && Branch.IsLikely ? left.Bits > right.Bits : Compare(left, right) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Greater(Operand left, Operand right) =>
        left.IsPlainWhole && right.IsPlainWhole && Branch.IsLikely
            ? left.Whole > right.Whole
            : Compare(left, right) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(Value left, long right) =>
        left.TryGetInt(out long number) && Branch.IsLikely ? number >= right : Compare(left, right) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(Value left, double right) =>
        left.TryGetDouble(out double number) && Branch.IsLikely
            ? (float)number >= (float)right
            : Compare(left, right) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(Value left, Value right) =>
        left.IsInt && right.IsInt && Branch.IsLikely ? left.Bits >= right.Bits : Compare(left, right) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool GreaterOrEqual(Operand left, Operand right) =>
        left.IsPlainWhole && right.IsPlainWhole && Branch.IsLikely
            ? left.Whole >= right.Whole
            : CompareInclusively(left, right) >= 0;

    /// <summary>
    /// Negative, zero or positive; or NaN, for which every comparison is false, if there is no order.
    /// </summary>
    internal static double Compare(Operand left, Operand right) => Operand.Promote(left, right) switch
    {
        NumberType.Int32 or NumberType.Int64 => left.Whole.CompareTo(right.Whole),
        NumberType.Float32 => Difference(left.Float32, right.Float32),
        NumberType.Float64 => Difference(left.Float64, right.Float64),
        _ => double.NaN,
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Compare(Value left, Value right) => Compare(Operand.Of(left), Operand.Of(right));

    // The original narrows a float64 on the right of a float32, but only for <= and >=.
    private static double CompareInclusively(Operand left, Operand right) =>
        left.Type == NumberType.Float32 && right.Type == NumberType.Float64
            ? Difference(left.Float32, right.Float32)
            : Compare(left, right);

    // Subtracting would make NaN of two equal infinities.
    private static double Difference(double left, double right) => left == right ? 0 : left - right;
}
