using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>The operators on numbers that the model does not have, as Go defines them.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NumberOperators
{
    private const int Bits = 64;
    private const string ShiftOutOfRange = "the size of the shift is out of range";

    public static long Divide(long left, long right, ErrorSink errors) => GoIntegers.Divide(left, right, errors);

    public static long Remainder(long left, long right, ErrorSink errors) => right switch
    {
        0 => errors.Fail<long>(GoIntegers.DivisionByZero),
        -1 => 0,
        _ => left % right,
    };

    public static double Remainder(double left, double right) => left % right;

    /// <summary>Goes through a double.</summary>
    public static long Power(long left, long right) => GoIntegers.Truncate(Power((double)left, right));

    /// <summary>
    /// The whole part of the power is made by repeated squaring, as in Go, which shows in the last digit.
    /// </summary>
    public static double Power(double left, double right)
    {
        double size = Math.Abs(right);
        if (size is not < int.MaxValue or 0.5)
        {
            return Math.Pow(left, right);
        }

        int whole = (int)Math.Ceiling(size - 0.5);
        double product = whole == size ? 1 : Math.Exp((size - whole) * Math.Log(left));
        double square = left;
        for (int exponent = whole; exponent > 0; exponent /= 2)
        {
            product *= int.IsOddInteger(exponent) ? square : 1;
            square *= square;
        }

        double power = right < 0 ? 1 / product : product;
        return double.IsNormal(product) ? power : Math.Pow(left, right);
    }

    public static long ShiftLeft(long left, long right, ErrorSink errors) => right switch
    {
        < 0 or >= int.MaxValue => errors.Fail<long>(ShiftOutOfRange),
        >= Bits => 0,
        _ => left << (int)right,
    };

    public static long ShiftRight(long left, long right, ErrorSink errors) => right is < 0 or >= int.MaxValue
        ? errors.Fail<long>(ShiftOutOfRange)
        : left >> (int)Math.Min(right, Bits - 1);
}
