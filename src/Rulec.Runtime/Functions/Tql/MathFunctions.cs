using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Roots, powers and logarithms.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MathFunctions
{
    [RuleFunction(
        "abs",
        Summary = "Gives a number or a duration without its sign.",
        Example = "abs(-90s)",
        Result = "1.5min")]
    public static Value Abs(Value x, ErrorSink errors)
    {
        // The sign of a double is its top bit too.
        x = TqlArithmetic.Plus(TqlRelations.Interpret(x), errors);
        return x.Kind != ValueKind.UInt && x.Bits < 0 ? TqlArithmetic.Negate(x, errors) : x;
    }

    [RuleFunction(
        "sqrt",
        Summary = "Gives the square root of a number that is not negative.",
        Example = "sqrt(6.25)",
        Result = "2.5")]
    public static double Sqrt(double x, ErrorSink errors) =>
        x < 0 ? errors.Fail<double>("a negative number has no square root") : Math.Sqrt(x);

    [RuleFunction("exp", Summary = "Raises e to a power.", Example = "exp(0)", Result = "1.0")]
    public static double Exp(double x) => Math.Exp(x);

    [RuleFunction(
        "log",
        Summary = "Gives the logarithm of a number: the natural one, or that to a base.",
        Example = "log(4096, 2)",
        Result = "12.0")]
    public static double Log(double x, double @base = Math.E) => @base switch
    {
        // A quotient of two logarithms would miss some exact powers.
        Math.E => Math.Log(x),
        2 => Math.Log2(x),
        10 => Math.Log10(x),
        _ => Math.Log(x, @base),
    };

    [RuleFunction(
        "pow",
        Summary = "Raises a number to a power. Two integers give an integer, so the exponent must then not be "
            + "negative.",
        Example = "pow(3, 4)",
        Result = "81")]
    public static Value Pow(Value @base, Value exponent, ErrorSink errors)
    {
        if (@base.IsNull || exponent.IsNull)
        {
            return Value.Null;
        }

        if (!@base.IsInteger || !exponent.IsInteger)
        {
            return Math.Pow(Expect.Number(@base, errors), Expect.Number(exponent, errors));
        }

        return exponent.ExactInteger < 0
            ? errors.Fail("the exponent of an integer must not be negative")
            : RaiseBySquaring(@base, (ulong)exponent.Bits, errors);
    }

    [RuleFunction(
        "random",
        Summary = "Gives a random number from 0 up to 1. It is not fit for keys or tokens.",
        Example = "random() < 1",
        Result = "true")]
    public static double Random() => System.Random.Shared.NextDouble();

    private static Value RaiseBySquaring(Value factor, ulong exponent, ErrorSink errors)
    {
        Value power = factor.IsInt ? 1 : Value.FromUInt(1);
        for (; exponent > 0; exponent /= 2)
        {
            power = ulong.IsOddInteger(exponent) ? TqlArithmetic.Multiply(power, factor, errors) : power;
            factor = exponent > 1 ? TqlArithmetic.Multiply(factor, factor, errors) : factor;
        }

        return power;
    }
}
