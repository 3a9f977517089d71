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
    private enum Operator
    {
        Add = '+',
        Subtract = '-',
        Multiply = '*',
        Divide = '/',
    }

    /// <summary>Adds two numbers, or joins two strings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Add(Operand left, Operand right, ErrorSink errors) => Operand.AreInt32(left, right)
        ? Operand.Of((Value)(int)(left.Whole + right.Whole))
        : Calculate(Operator.Add, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Subtract(Operand left, Operand right, ErrorSink errors) => Operand.AreInt32(left, right)
        ? Operand.Of((Value)(int)(left.Whole - right.Whole))
        : Calculate(Operator.Subtract, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Multiply(Operand left, Operand right, ErrorSink errors) => Operand.AreInt32(left, right)
        ? Operand.Of((Value)(int)(left.Whole * right.Whole))
        : Calculate(Operator.Multiply, left, right, errors);

    public static Operand Divide(Operand left, Operand right, ErrorSink errors) =>
        left.IsPlainWhole && right.IsPlainWhole
            ? Operand.OfFloat64((double)left.Whole / right.Whole)
            : Calculate(Operator.Divide, left, right, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [FailsOn(Hazard.Absent, Hazard.Zero, Hazard.WrongType)]
    public static Operand Remainder(Operand left, Operand right, ErrorSink errors)
    {
        if (!Operand.AreInt32(left, right))
        {
            return errors.Fail<Operand>("'%' needs two 32-bit integers");
        }

        return right.Whole == 0
            ? errors.Fail<Operand>("'%' cannot divide by zero")
            : Operand.Of((Value)(left.Whole % right.Whole));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Whole Add(Whole left, Whole right) => Whole.Result(left.Number + right.Number, left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Whole Subtract(Whole left, Whole right) => Whole.Result(left.Number - right.Number, left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Whole Multiply(Whole left, Whole right) => Whole.Result(left.Number * right.Number, left, right);

    public static Operand Divide(Whole left, Whole right) => Operand.OfFloat64((double)left.Number / right.Number);

    public static Operand Negate(Operand operand, ErrorSink errors) => operand.Type switch
    {
        NumberType.Int32 => Operand.Of((Value)(int)-operand.Whole),
        NumberType.Int64 => Operand.OfInt64(-operand.Whole),
        NumberType.Float32 => Operand.Of(-operand.Float32),
        NumberType.Float64 => Operand.OfFloat64(-operand.Float64),
        _ => NotANumber(operand, errors),
    };

    public static Operand Plus(Operand operand, ErrorSink errors) =>
        operand.Type == NumberType.None ? NotANumber(operand, errors) : operand;

    /// <summary><c>+</c> where one side is known to be a string.</summary>
    public static string Concatenate(Value left, Value right, ErrorSink errors)
    {
        if (!left.TryGetString(out string? start) || !right.TryGetString(out string? end))
        {
            return errors.Fail<string>(DescribeMismatch(Operator.Add, left, right));
        }

        return start.Length > errors.Limits.TextLength - end.Length
            ? errors.Fail<string>("the text is too long")
            : start + end;
    }

    /// <summary>Everything but the case that the callers have inline.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Operand Calculate(Operator op, Operand left, Operand right, ErrorSink errors) =>
        Operand.Promote(left, right) switch
        {
            NumberType.Int64 when op != Operator.Divide => Operand.OfInt64(Apply(op, left.Whole, right.Whole)),
            NumberType.Float32 => Operand.Of(Apply(op, left.Float32, right.Float32)),
            not NumberType.None => Operand.OfFloat64(Apply(op, left.Float64, right.Float64)),
            _ when op == Operator.Add => Operand.Of(Concatenate(Operand.ToValue(left), Operand.ToValue(right), errors)),
            _ => errors.Fail<Operand>(DescribeMismatch(op, Operand.ToValue(left), Operand.ToValue(right))),
        };

    private static Operand NotANumber(Operand operand, ErrorSink errors) =>
        Expect.Mismatch<Operand>("a number", Operand.ToValue(operand), errors);

    private static T Apply<T>(Operator op, T left, T right)
        where T : INumber<T> => op switch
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
