using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Arithmetic as Java does it: the operands are promoted to one type, and whole numbers wrap.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Calculator
{
    // Well short of the length at which making a string throws.
    private const int MaxTextLength = 256 * 1024 * 1024;

    private enum Operator
    {
        Add = '+',
        Subtract = '-',
        Multiply = '*',
        Divide = '/',
    }

    /// <summary>Adds two numbers, or joins two strings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Add(Operand left, Operand right, ErrorSink errors) => AreWhole(left, right)
        ? Wrap(left.Whole + right.Whole, left, right)
        : Calculate(Operator.Add, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Subtract(Operand left, Operand right, ErrorSink errors) => AreWhole(left, right)
        ? Wrap(left.Whole - right.Whole, left, right)
        : Calculate(Operator.Subtract, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Multiply(Operand left, Operand right, ErrorSink errors) => AreWhole(left, right)
        ? Wrap(left.Whole * right.Whole, left, right)
        : Calculate(Operator.Multiply, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Divide(Operand left, Operand right, ErrorSink errors) => AreWhole(left, right)
        ? new Operand((double)left.Whole / right.Whole, NumberType.Float64)
        : Calculate(Operator.Divide, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Remainder(Operand left, Operand right, ErrorSink errors)
    {
        if (Operand.Promote(left, right) != NumberType.Int32)
        {
            return errors.Fail<Operand>("'%' needs two 32-bit integers");
        }

        return right.Whole == 0
            ? errors.Fail<Operand>("'%' cannot divide by zero")
            : new Operand(left.Whole % right.Whole, NumberType.Int32);
    }

    public static Operand Negate(Operand operand, ErrorSink errors) => operand.Type switch
    {
        NumberType.Int32 or NumberType.Int64 => Wrap(-operand.Whole, operand, operand),
        NumberType.Float32 or NumberType.Float64 => new Operand(-operand.Float64, operand.Type),
        _ => Expect.Mismatch<Operand>("a number", operand.Value, errors),
    };

    public static Operand Plus(Operand operand, ErrorSink errors) =>
        operand.Type == NumberType.None ? Expect.Mismatch<Operand>("a number", operand.Value, errors) : operand;

    /// <summary><c>+</c> where one side is known to be a string.</summary>
    public static string Concatenate(Value left, Value right, ErrorSink errors)
    {
        if (!left.TryGetString(out string? start) || !right.TryGetString(out string? end))
        {
            return errors.Fail<string>(DescribeMismatch(Operator.Add, left, right));
        }

        return start.Length > MaxTextLength - end.Length ? errors.Fail<string>("the text is too long") : start + end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreWhole(Operand left, Operand right) =>
        left.Type <= NumberType.Int64 && right.Type <= NumberType.Int64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Operand Wrap(long result, Operand left, Operand right) =>
        Operand.Promote(left, right) == NumberType.Int32
            ? new Operand((int)result, NumberType.Int32)
            : new Operand(result, NumberType.Int64);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Operand Calculate(Operator op, Operand left, Operand right, ErrorSink errors) =>
        Operand.Promote(left, right) switch
        {
            NumberType.Float32 => new Operand(Apply(op, left.Float32, right.Float32), NumberType.Float32),
            NumberType.Float64 => new Operand(Apply(op, left.Float64, right.Float64), NumberType.Float64),
            _ when op == Operator.Add => new Operand(Concatenate(left.Value, right.Value, errors), NumberType.None),
            _ => errors.Fail<Operand>(DescribeMismatch(op, left.Value, right.Value)),
        };

    private static T Apply<T>(Operator op, T left, T right)
        where T : IFloatingPoint<T> => op switch
        {
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
            _ => left / right,
        };

    private static string DescribeMismatch(Operator op, Value left, Value right)
    {
        string wanted = op == Operator.Add ? "two numbers or two strings" : "two numbers";
        return $"'{(char)op}' needs {wanted}, but found {Expect.Describe(left.Kind)} and {Expect.Describe(right.Kind)}";
    }
}
