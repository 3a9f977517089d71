using Rulec.Model;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Ottl;

internal static class Numbers
{
    /// <summary>
    /// Two operands with their narrowest types, except that an integer which meets a double becomes one.
    /// </summary>
    public static (Node Left, Node Right) Widen(Node left, Node right) =>
        (Widen(left.Unboxed, right.Unboxed.Type), Widen(right.Unboxed, left.Unboxed.Type));

    private static Node Widen(Node operand, Type other) => operand.Type == typeof(long) && other == typeof(double)
        ? Call.To(typeof(Conversions), nameof(Conversions.ToDouble), operand)
        : operand;
}
