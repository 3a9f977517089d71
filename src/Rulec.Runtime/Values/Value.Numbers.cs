using Rulec.Runtime.Values;

namespace Rulec;

// For the dialects to which signed, unsigned and floating-point numbers are all one type.
public readonly partial struct Value
{
    /// <summary>Whether this is an integer, signed or not.</summary>
    internal bool IsInteger => IsInt || _reference == ScalarTag.UInt;

    internal bool IsNumber => IsInteger || IsDouble;

    /// <summary>The double nearest to a value that is known to be a number.</summary>
    internal double NearestDouble
    {
        get
        {
            if (TryGetDouble(out double number))
            {
                return number;
            }

            return IsInt ? _bits : (double)(ulong)_bits;
        }
    }

    /// <summary>A value that is known to be an integer, in a type that holds both kinds.</summary>
    internal Int128 ExactInteger => IsInt ? _bits : (Int128)(ulong)_bits;

    /// <summary>How a double was written, if it was made by <see cref="FromDigits"/>.</summary>
    internal string? Digits => (_reference as ScalarTag)?.Digits;

    /// <summary>A double whose digits go wherever it is copied. What is computed from it has none.</summary>
    internal static Value FromDigits(double nearest, string digits) =>
        new(new ScalarTag(ValueKind.Double) { Digits = digits }, BitConverter.DoubleToInt64Bits(nearest));
}
