using System.Globalization;

namespace Rulec.Runtime.Text;

/// <summary>Reads and writes floating-point numbers as Go's <c>strconv</c> does.</summary>
internal static partial class GoFloats
{
    private const NumberStyles DecimalStyle = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    // Up to here the digits and the power of ten are both exact, so that one division rounds correctly.
    private const int ExactDigits = 15;

    private const int HexBase = 16;
    private const int BitsPerHexDigit = 4;

    // Any exponent beyond this gives zero or overflows.
    private const long MaxBinaryExponent = 100_000;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// Reads a decimal or hexadecimal number, an infinity or NaN. A number that overflows is refused.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (TryParsePlain(text, out value))
        {
            return true;
        }

        if (text.Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            value = double.NaN;
            return true;
        }

        bool isValid = TryParseMagnitude(GoIntegers.WithoutSign(text, out bool isNegative), out value);
        value = isNegative ? -value : value;
        return isValid;
    }

    /// <summary>The common case: a few digits, with at most one point.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text is [] or ['.'] || text.Length > ExactDigits)
        {
            return false;
        }

        long digits = 0;
        int point = -1;
        for (int index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = (digits * 10) + (text[index] - '0');
            }
            else if (text[index] == '.' && point < 0)
            {
                point = index;
            }
            else
            {
                return false;
            }
        }

        value = digits / PowersOfTen[point < 0 ? 0 : text.Length - point - 1];
        return true;
    }

    private static bool TryParseMagnitude(ReadOnlySpan<char> text, out double value)
    {
        if (text.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || text.Equals("infinity", StringComparison.OrdinalIgnoreCase))
        {
            value = double.PositiveInfinity;
            return true;
        }

        if (text is ['0', 'x' or 'X', ..])
        {
            return TryParseHexadecimal(text[2..], out value) && double.IsFinite(value);
        }

        // .NET would overlook trailing NULs.
        return double.TryParse(text, DecimalStyle, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value)
            && text[^1] != '\0';
    }

    /// <summary>Reads what follows the <c>0x</c> of <c>0x1.8p3</c>.</summary>
    private static bool TryParseHexadecimal(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        int mark = text.IndexOfAny('p', 'P');
        if (mark < 0 || text[..mark] is [] or ['.'] || !GoIntegers.TryParse(text[(mark + 1)..], out long exponent))
        {
            return false;
        }

        exponent = Math.Clamp(exponent, int.MinValue, int.MaxValue);
        int point = text[..mark].IndexOf('.');
        long mantissa = 0;
        for (int index = 0; index < mark; index++)
        {
            if (index == point)
            {
                continue;
            }

            long digit = GoIntegers.DigitValue(text[index]);
            if (digit >= HexBase)
            {
                return false;
            }

            // A digit that does not fit can still break a tie in rounding.
            bool fits = mantissa <= long.MaxValue / HexBase;
            mantissa = fits ? (mantissa * HexBase) + digit : mantissa | Math.Min(digit, 1);
            exponent += (fits ? 0 : BitsPerHexDigit) - (point >= 0 && index > point ? BitsPerHexDigit : 0);
        }

        value = Math.ScaleB(mantissa, (int)Math.Clamp(exponent, -MaxBinaryExponent, MaxBinaryExponent));
        return true;
    }
}
