using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// <c>and</c>, <c>or</c> and <c>not</c> where every operand has to be evaluated. They are false unless all are
/// Booleans.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Logic
{
    public static bool And(bool left, bool right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool And(Value left, Value right) => Conversions.IsTrue(left) && Conversions.IsTrue(right);

    public static bool Or(bool left, bool right) => left | right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Or(Value left, Value right) => left.IsBool && right.IsBool && (left.Bits | right.Bits) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Not(Value operand) => operand.IsBool && operand.Bits == 0;
}
