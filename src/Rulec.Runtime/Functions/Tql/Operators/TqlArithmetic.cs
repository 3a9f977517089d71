using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>Arithmetic that fails, and gives null, where it would overflow or has no meaning.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlArithmetic
{
    private const string Overflow = "the result is out of range";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Add(Value left, Value right, ErrorSink errors)
    {
        long sum = unchecked(left.Bits + right.Bits);
        bool fits = ((left.Bits ^ sum) & (right.Bits ^ sum)) >= 0;
        return left.IsInt && right.IsInt && fits && Branch.IsLikely ? sum : Apply('+', left, right, errors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Subtract(Value left, Value right, ErrorSink errors)
    {
        long difference = unchecked(left.Bits - right.Bits);
        bool fits = ((left.Bits ^ right.Bits) & (left.Bits ^ difference)) >= 0;
        return left.IsInt && right.IsInt && fits && Branch.IsLikely ? difference : Apply('-', left, right, errors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Multiply(Value left, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt && IsSmall(left.Bits) && IsSmall(right.Bits) && Branch.IsLikely
            ? left.Bits * right.Bits
            : Apply('*', left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Divide(Value left, Value right, ErrorSink errors) =>
        left.IsInt && right.IsInt && right.Bits != 0 ? (double)left.Bits / right.Bits : Apply('/', left, right, errors);

    public static Value Negate(Value operand, ErrorSink errors) => operand.Kind switch
    {
        ValueKind.Int or ValueKind.UInt => Narrow(-operand.ExactInteger, ValueKind.Int, errors),
        ValueKind.Double => -operand.AsDouble(),
        ValueKind.Duration => Narrow(-(Int128)operand.Bits, ValueKind.Duration, errors),
        _ => Plus(operand, errors),
    };

    public static Value Plus(Value operand, ErrorSink errors) =>
        operand.IsNumber || operand.Kind is ValueKind.Duration or ValueKind.Null
            ? operand
            : TqlTypes.Mismatch("a number or a duration", operand, errors);

    /// <summary>A uint64 as an int64 if it fits, and anything else as it is.</summary>
    public static Value ToSigned(Value value) => value.Kind == ValueKind.UInt && value.Bits >= 0 ? value.Bits : value;

    private static bool IsSmall(long number) => number == (int)number;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value Apply(char sign, Value left, Value right, ErrorSink errors)
    {
        if (left.IsNull || right.IsNull)
        {
            return Value.Null;
        }

        return TryApply(sign, left, right, errors)
            ?? TryApply(sign, TqlRelations.Interpret(left), TqlRelations.Interpret(right), errors)
            ?? TqlRelations.Undefined(sign.ToString(), left, right, errors);
    }

    private static Value? TryApply(
        char sign, Value left, Value right, ErrorSink errors) => (left.Kind, sign, right.Kind) switch
        {
            (ValueKind.Duration, '/', ValueKind.Duration) => OnNumbers(sign, left.Bits, right.Bits, errors),
            (ValueKind.Duration, '+' or '-', ValueKind.Duration) or (ValueKind.Time, '-', ValueKind.Time) =>
                Narrow(OnIntegers(sign, left.Bits, right.Bits), ValueKind.Duration, errors),
            (ValueKind.Time, '+' or '-', ValueKind.Duration) or (ValueKind.Duration, '+', ValueKind.Time) =>
                Narrow(OnIntegers(sign, left.Bits, right.Bits), ValueKind.Time, errors),
            (ValueKind.Duration, '*' or '/', _) when right.IsNumber => Scale(sign, left.Bits, right, errors),
            (_, '*', ValueKind.Duration) when left.IsNumber => Scale(sign, right.Bits, left, errors),
            (ValueKind.String or ValueKind.Secret, '+', ValueKind.String or ValueKind.Secret) =>
                Join(left, right, errors),
            _ when left.IsNumber && right.IsNumber => OnNumbers(sign, left, right, errors),
            _ => default(Value?),
        };

    private static Value Join(Value left, Value right, ErrorSink errors)
    {
        long length = (ValueSize.Own(left) + ValueSize.Own(right)) / sizeof(char);
        if (!TqlLimits.AllowsText(length, errors))
        {
            return Value.Null;
        }

        return left.TryGetString(out string? start) && right.TryGetString(out string? end)
            ? start + end
            : SecretValue.Join([left, right]).ToValue();
    }

    private static Value OnNumbers(char sign, Value left, Value right, ErrorSink errors)
    {
        if (sign != '/' && !left.IsDouble && !right.IsDouble)
        {
            ValueKind kind = left.IsInt || right.IsInt ? ValueKind.Int : ValueKind.UInt;
            return Narrow(OnIntegers(sign, left.ExactInteger, right.ExactInteger), kind, errors);
        }

        (double x, double y) = (left.NearestDouble, right.NearestDouble);
        return sign switch
        {
            '+' => x + y,
            '-' => x - y,
            '*' => x * y,
            _ => y == 0 ? errors.Fail("division by zero") : x / y,
        };
    }

    // Only a product of two huge uint64 wraps, and then it is negative and so out of range.
    private static Int128 OnIntegers(char sign, Int128 left, Int128 right) => sign switch
    {
        '+' => left + right,
        '-' => left - right,
        '*' => unchecked(left * right),
        _ => left / right,
    };

    private static Value Scale(char sign, long duration, Value factor, ErrorSink errors)
    {
        if (!factor.IsDouble && factor.Bits != 0)
        {
            return Narrow(OnIntegers(sign, duration, factor.ExactInteger), ValueKind.Duration, errors);
        }

        Value result = OnNumbers(sign, (double)duration, factor, errors);
        return result.TryGetDouble(out double scaled) && !double.IsNaN(scaled)
            ? Narrow((Int128)scaled, ValueKind.Duration, errors)
            : errors.Fail(Overflow);
    }

    /// <summary>An exact result as an integer, a time or a duration, if it fits.</summary>
    internal static Value Narrow(Int128 exact, ValueKind kind, ErrorSink errors) => kind switch
    {
        ValueKind.UInt => exact == (ulong)exact ? Value.FromUInt((ulong)exact) : errors.Fail(Overflow),
        _ when exact != (long)exact => errors.Fail(Overflow),
        ValueKind.Time => Value.FromTime((long)exact),
        ValueKind.Duration => Value.FromDuration((long)exact),
        _ => (long)exact,
    };
}
