using System.Globalization;
using System.Numerics;

namespace Rulec.Runtime.Text.Printf;

/// <summary>What Go's verbs make of a double.</summary>
internal static class FloatVerbs
{
    private const int DefaultPrecision = 6;
    private const int ExponentWidth = 2;
    private const int LowestPlainExponent = -4;
    private const int FractionBits = 52;
    private const int LowestBinaryExponent = -1022;
    private const int BitsPerHexDigit = 4;
    private const int HexFractionDigits = FractionBits / BitsPerHexDigit;

    /// <summary>The text, or null if the verb does not suit a double.</summary>
    public static string? Format(double number, Directive directive)
    {
        if (!"veEfFgGxXb".Contains(directive.Letter, StringComparison.Ordinal))
        {
            return null;
        }

        if (double.IsNaN(number))
        {
            return directive.PadWithSpaces(directive.SignFor(isNegative: false) + "NaN");
        }

        string sign = directive.SignFor(double.IsNegative(number));
        if (double.IsInfinity(number))
        {
            return directive.PadWithSpaces((sign.Length == 0 ? "+" : sign) + "Inf");
        }

        string digits = FormatMagnitude(Math.Abs(number), directive);
        digits = directive.Sharp && directive.Letter != 'b' ? KeepPointAndZeros(digits, directive) : digits;
        digits = char.IsAsciiLetterUpper(directive.Letter) ? digits.ToUpperInvariant() : digits;
        int fewestDigits = directive.PadsWithZeros ? Math.Max(directive.Width - sign.Length, 0) : 0;
        return directive.PadWithSpaces(sign + digits.PadLeft(fewestDigits, '0'));
    }

    private static string FormatMagnitude(double number, Directive directive)
    {
        int decimals = directive.Precision ?? DefaultPrecision;
        return directive.Letter switch
        {
            'e' or 'E' => DecimalDigits.Exact(number).Round(decimals + 1).ToScientific(decimals, ExponentWidth),
            'f' or 'F' => Fixed(DecimalDigits.Exact(number), decimals),
            'x' or 'X' => Hexadecimal(number, directive.Precision),
            'b' => Binary(number),
            _ => General(number, directive.Precision),
        };
    }

    private static string Fixed(DecimalDigits digits, int decimals) =>
        digits.Round(digits.Point + decimals).ToFixed(decimals);

    private static string General(double number, int? precision)
    {
        int limit = Math.Max(precision ?? DefaultPrecision, 1);
        DecimalDigits digits = precision is null
            ? DecimalDigits.Shortest(number)
            : DecimalDigits.Exact(number).Round(limit);
        bool isPlain = digits.Exponent >= LowestPlainExponent && digits.Exponent < limit;
        return isPlain ? digits.ToFixed() : digits.ToScientific(ExponentWidth);
    }

    /// <summary>As <c>4503599627370496p-52</c>: the whole significand, and a power of two.</summary>
    private static string Binary(double number)
    {
        int exponent = Math.Max(Math.ILogB(number), LowestBinaryExponent) - FractionBits;
        return string.Create(CultureInfo.InvariantCulture, $"{(long)Math.ScaleB(number, -exponent)}p{exponent:+0;-0}");
    }

    /// <summary>As <c>0x1.8p+01</c>.</summary>
    private static string Hexadecimal(double number, int? precision)
    {
        int exponent = number == 0 ? 0 : Math.ILogB(number);
        int count = Math.Min(precision ?? HexFractionDigits, HexFractionDigits);
        int bits = count * BitsPerHexDigit;
        ulong significand = (ulong)Math.Round(Math.ScaleB(number, bits - exponent), MidpointRounding.ToEven);
        if (BitOperations.Log2(significand) > bits)
        {
            // Rounding reached 2.0.
            (significand, exponent) = (significand / 2, exponent + 1);
        }

        string digits = significand.ToString("x", CultureInfo.InvariantCulture);
        string fraction = precision is { } wanted ? digits[1..].PadRight(wanted, '0') : digits[1..].TrimEnd('0');
        string point = fraction.Length == 0 ? "" : ".";
        return string.Create(CultureInfo.InvariantCulture, $"0x{digits[0]}{point}{fraction}p{exponent:+00;-00}");
    }

    /// <summary>What the <c>#</c> flag adds: always a point, and the zeros at the end that <c>%g</c> drops.</summary>
    private static string KeepPointAndZeros(string text, Directive directive)
    {
        int exponent = text.IndexOf(directive.Letter is 'x' or 'X' ? 'p' : 'e', StringComparison.Ordinal);
        string mantissa = exponent < 0 ? text : text[..exponent];
        int wanted = directive.Letter is 'v' or 'g' or 'G' or 'x' ? directive.Precision ?? DefaultPrecision : 0;
        int present = mantissa == "0" ? 1 : mantissa.Replace(".", "", StringComparison.Ordinal).TrimStart('0').Length;
        string point = mantissa.Contains('.', StringComparison.Ordinal) ? "" : ".";
        return mantissa + point + new string('0', Math.Max(wanted - present, 0)) + text[mantissa.Length..];
    }
}
