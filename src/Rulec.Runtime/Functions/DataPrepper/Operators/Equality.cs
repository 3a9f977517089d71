using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary><c>==</c>: numbers by value across their types, and everything else by kind and content.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Equality
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, long right) =>
        left.TryGetInt(out long number) && Branch.IsLikely ? number == right : EqualSlowly(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, string? right) =>
        right is null ? left.IsNull : left.TryGetString(out string? text) && SameText(text, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool SameText(ReadOnlySpan<char> left, string right) => left.Spells(right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, bool right) => left.TryGetBool(out bool flag) && flag == right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Value left, Value right) =>
        left.IsInt && right.IsInt && Branch.IsLikely ? left.Bits == right.Bits : EqualSlowly(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(Operand left, Operand right) =>
        left.IsPlainWhole && right.IsPlainWhole && Branch.IsLikely
            ? left.Whole == right.Whole
            : EqualSlowly(left, right);

    public static bool Equal(long left, long right) => left == right;

    public static bool Equal(Whole left, Whole right) => left.Number == right.Number;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(string? left, string? right) => left == right;

    public static bool Equal(ValueSet left, Value right) => left.HasSameMembersAs(right);

    public static bool Equal(Value left, ValueSet right) => right.HasSameMembersAs(left);

    public static bool Equal(ValueSet left, ValueSet right) => left.HasSameMembersAs(right);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool EqualSlowly(Value left, Value right) => left.TryGetString(out string? text)
        ? Equal(right, text)
        : EqualSlowly(Operand.Of(left), Operand.Of(right));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool EqualSlowly(Operand left, Operand right)
    {
        if (Operand.Promote(left, right) == NumberType.None)
        {
            return left.Type == right.Type && Operand.ToValue(left) == Operand.ToValue(right);
        }

        // A float32 on either side narrows the other, even a float64.
        return left.Type == NumberType.Float32 || right.Type == NumberType.Float32
            ? left.Float32 == right.Float32
            : Ordering.Compare(left, right) == 0;
    }
}
