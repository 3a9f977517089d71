using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions on the bits of integers. A result is unsigned only if every operand is.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BitFunctions
{
    private const ulong Width = 64;

    [RuleFunction(
        "bit_and",
        Summary = "Keeps the bits that are set in both integers.",
        Example = "bit_and(12, 10)",
        Result = "8")]
    public static Value BitAnd(Value lhs, Value rhs, ErrorSink errors) => Typed(lhs.Bits & rhs.Bits, lhs, rhs, errors);

    [RuleFunction(
        "bit_or",
        Summary = "Keeps the bits that are set in either integer.",
        Example = "bit_or(12, 10)",
        Result = "14")]
    public static Value BitOr(Value lhs, Value rhs, ErrorSink errors) => Typed(lhs.Bits | rhs.Bits, lhs, rhs, errors);

    [RuleFunction(
        "bit_xor",
        Summary = "Keeps the bits that are set in just one of two integers.",
        Example = "bit_xor(12, 10)",
        Result = "6")]
    public static Value BitXor(Value lhs, Value rhs, ErrorSink errors) => Typed(lhs.Bits ^ rhs.Bits, lhs, rhs, errors);

    [RuleFunction("bit_not", Summary = "Flips all 64 bits of an integer.", Example = "bit_not(0)", Result = "-1")]
    public static Value BitNot(Value x, ErrorSink errors) => Typed(~x.Bits, x, x, errors);

    [RuleFunction(
        "shift_left",
        Summary = "Moves the bits of an integer up by 0 to 63 places. Those that leave are lost.",
        Example = "shift_left(3, 4)",
        Result = "48")]
    public static Value ShiftLeft(Value lhs, Value rhs, ErrorSink errors) =>
        Typed(lhs.Bits << Places(rhs, errors), lhs, rhs, errors);

    [RuleFunction(
        "shift_right",
        Summary = "Moves the bits of an integer down by 0 to 63 places. A negative one stays negative.",
        Example = "shift_right(165, 3)",
        Result = "20")]
    public static Value ShiftRight(Value lhs, Value rhs, ErrorSink errors)
    {
        int places = Places(rhs, errors);
        return Typed(lhs.IsInt ? lhs.Bits >> places : lhs.Bits >>> places, lhs, rhs, errors);
    }

    private static int Places(Value count, ErrorSink errors) =>
        count.IsInteger && (ulong)count.Bits >= Width
            ? errors.Fail<int>("a shift must be by 0 to 63 places")
            : (int)count.Bits;

    /// <summary>Gives bits the type that two operands call for, or gives null if either is not an integer.</summary>
    private static Value Typed(long bits, Value left, Value right, ErrorSink errors) => (left.Kind, right.Kind) switch
    {
        (ValueKind.UInt, ValueKind.UInt) => Value.FromUInt((ulong)bits),
        (ValueKind.Int or ValueKind.UInt, ValueKind.Int or ValueKind.UInt) => bits,
        _ => TqlTypes.NullOrFail("an integer", left.IsInteger ? right : left, errors),
    };
}
