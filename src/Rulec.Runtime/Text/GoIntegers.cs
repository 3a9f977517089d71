using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Text;

/// <summary>Integers as Go has them, which mtail and OTTL share.</summary>
internal static class GoIntegers
{
    public const string DivisionByZero = "division by zero";

    public const int MinBase = 2;
    public const int MaxBase = 36;

    /// <summary>Room for any integer in decimal, with its sign.</summary>
    public const int MaxLength = 20;

    private const int DigitsThatCannotOverflow = 18;

    /// <summary>What does not fit becomes the smallest integer, as on x86-64.</summary>
    public static long Truncate(double number) =>
        Math.Abs(number) < -(double)long.MinValue ? (long)number : long.MinValue;

    // .NET throws for the smallest integer over -1, where Go wraps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Divide(long left, long right, ErrorSink errors) => right switch
    {
        0 => errors.Fail<long>(DivisionByZero),
        -1 => -left,
        _ => left / right,
    };

    /// <summary>Reads as <c>strconv.ParseInt</c> does: a sign and digits, with no spaces or prefix.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out long value)
    {
        if (text.IsEmpty || text.Length > DigitsThatCannotOverflow)
        {
            return TryParse(text, 10, out value);
        }

        long sum = 0;
        foreach (char character in text)
        {
            if (!char.IsAsciiDigit(character))
            {
                return TryParse(text, 10, out value);
            }

            sum = (sum * 10) + (character - '0');
        }

        value = sum;
        return true;
    }

    public static bool TryParse(ReadOnlySpan<char> text, int radix, out long value)
    {
        value = 0;
        ReadOnlySpan<char> digits = WithoutSign(text, out bool isNegative);
        ulong limit = (ulong)long.MaxValue + (isNegative ? 1UL : 0);
        UInt128 magnitude = 0;
        foreach (char character in digits)
        {
            int digit = DigitValue(character);
            magnitude = (magnitude * (uint)radix) + (uint)digit;
            if (digit >= radix || magnitude > limit)
            {
                return false;
            }
        }

        value = isNegative ? -(long)magnitude : (long)magnitude;
        return !digits.IsEmpty;
    }

    /// <summary>Reads a literal of Go: a prefix gives the base, and an underscore may precede a digit.</summary>
    public static bool TryParseLiteral(ReadOnlySpan<char> text, out long value)
    {
        ReadOnlySpan<char> unsigned = WithoutSign(text, out bool isNegative);
        (int radix, int prefixLength) = unsigned switch
        {
            ['0', 'x' or 'X', ..] => (16, 2),
            ['0', 'o' or 'O', ..] => (8, 2),
            ['0', 'b' or 'B', ..] => (2, 2),
            ['0', ..] => (8, 0),
            _ => (10, 0),
        };
        string digits = unsigned[prefixLength..].ToString().Replace("_", "", StringComparison.Ordinal);
        bool hasStrayUnderscore = unsigned is ['_', ..] or [.., '_'] || unsigned.IndexOf("__") >= 0;
        return TryParse((isNegative ? "-" : "+") + digits, radix, out value) && !hasStrayUnderscore;
    }

    public static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text, out bool isNegative)
    {
        isNegative = text is ['-', ..];
        return text is ['-' or '+', ..] ? text[1..] : text;
    }

    /// <summary>The value of a digit or letter, and <see cref="MaxBase"/> for anything else.</summary>
    public static int DigitValue(char character) => character switch
    {
        >= '0' and <= '9' => character - '0',
        >= 'a' and <= 'z' => character - 'a' + 10,
        >= 'A' and <= 'Z' => character - 'A' + 10,
        _ => MaxBase,
    };
}
