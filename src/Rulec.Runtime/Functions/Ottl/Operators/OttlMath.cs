using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// OTTL's arithmetic on values of unknown type. Integers wrap, and one that meets a double is widened.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OttlMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Add(Value left, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt ? left.Bits + right.Bits : AddOthers(left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Subtract(Value left, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt ? left.Bits - right.Bits : SubtractOthers(left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Multiply(Value left, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt ? left.Bits * right.Bits : MultiplyOthers(left, right, errors);

    public static Value Divide(Value left, Value right, ErrorSink errors)
    {
        if (left.IsInt && right.IsInt)
        {
            return Divide(left.Bits, right.Bits, errors);
        }

        return AreNumbers(left, right)
            ? Divide(Widen(left), Widen(right), errors)
            : Undefined(left, '/', right, errors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Divide(long left, long right, ErrorSink errors) => GoIntegers.Divide(left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Divide(double left, double right, ErrorSink errors) =>
        right == 0 ? errors.Fail<double>(GoIntegers.DivisionByZero) : left / right;

    public static long Negate(long number) => -number;

    public static double Negate(double number) => -number;

    public static Value Negate(Value value, ErrorSink errors) => value.Kind switch
    {
        ValueKind.Int => (Value)(-value.AsInt()),
        ValueKind.Double => -value.AsDouble(),
        _ => errors.Fail($"cannot negate {Expect.Describe(value.Kind)}"),
    };

    private static Value AddOthers(Value left, Value right, ErrorSink errors) => (left.Kind, right.Kind) switch
    {
        _ when AreNumbers(left, right) => Widen(left) + Widen(right),
        (ValueKind.Time, ValueKind.Duration) => Shift(left, right.Bits),
        (ValueKind.Duration, ValueKind.Time) => Shift(right, left.Bits),
        (ValueKind.Duration, ValueKind.Duration) => Value.FromDuration(left.Bits + right.Bits),
        _ => Undefined(left, '+', right, errors),
    };

    private static Value SubtractOthers(Value left, Value right, ErrorSink errors) => (left.Kind, right.Kind) switch
    {
        _ when AreNumbers(left, right) => Widen(left) - Widen(right),
        (ValueKind.Time, ValueKind.Time) => Value.FromDuration(long.CreateSaturating(left.ExactTime - right.ExactTime)),
        (ValueKind.Time, ValueKind.Duration) => Shift(left, -right.Bits),
        (ValueKind.Duration, ValueKind.Duration) => Value.FromDuration(left.Bits - right.Bits),
        _ => Undefined(left, '-', right, errors),
    };

    private static Value MultiplyOthers(Value left, Value right, ErrorSink errors) =>
        AreNumbers(left, right) ? Widen(left) * Widen(right) : Undefined(left, '*', right, errors);

    private static Value Shift(Value time, long nanoseconds) =>
        Value.FromTime(time.ExactTime + nanoseconds, time.TimeZone);

    private static bool AreNumbers(Value left, Value right) =>
        (left.IsInt || left.IsDouble) && (right.IsInt || right.IsDouble);

    private static double Widen(Value number) => number.IsInt ? number.Bits : number.AsDouble();

    private static Value Undefined(Value left, char sign, Value right, ErrorSink errors) =>
        errors.Fail($"'{sign}' is not defined for {Expect.Describe(left.Kind)} and {Expect.Describe(right.Kind)}");
}
