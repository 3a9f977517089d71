using System.Globalization;

namespace Rulec.Runtime.Text;

/// <summary>The magnitude of a finite double in decimal, to be laid out in any notation.</summary>
/// <param name="Digits">The significant digits, with no zero at either end. Zero has none.</param>
/// <param name="Point">How many digits stand before the decimal point; negative if zeros follow it first.</param>
internal readonly record struct DecimalDigits(string Digits, int Point)
{
    // No double has more than 767 significant digits.
    private const string ExactFormat = "E766";

    /// <summary>The power of ten of the first digit.</summary>
    public int Exponent => Digits.Length == 0 ? 0 : Point - 1;

    /// <summary>The fewest digits that read back as the same number.</summary>
    public static DecimalDigits Shortest(double number) => Read(number, "R");

    public static DecimalDigits Exact(double number) => Read(number, ExactFormat);

    /// <summary>Keeps this many digits. A tie goes to the even one.</summary>
    public DecimalDigits Round(int count)
    {
        if (count >= Digits.Length)
        {
            return this;
        }

        if (count < 0 || !RoundsUp(count))
        {
            return Of(Digits[..Math.Max(count, 0)], Point);
        }

        string kept = Digits[..count].TrimEnd('9');
        return kept.Length == 0 ? Of("1", Point + 1) : Of(kept[..^1] + (char)(kept[^1] + 1), Point);
    }

    /// <summary>As <c>123.45</c>, with no exponent. The digits must already fit.</summary>
    public string ToFixed(int decimals)
    {
        string whole = Point > 0 ? Digits[..Math.Min(Point, Digits.Length)].PadRight(Point, '0') : "0";
        string fraction = Point > 0 ? Digits[Math.Min(Point, Digits.Length)..] : new string('0', -Point) + Digits;
        return decimals == 0 ? whole : $"{whole}.{fraction.PadRight(decimals, '0')}";
    }

    /// <summary>As <c>123.45</c>, with as many decimals as there are digits for.</summary>
    public string ToFixed() => ToFixed(Math.Max(Digits.Length - Point, 0));

    /// <summary>As <c>1.2345e+02</c>. The digits must already fit.</summary>
    public string ToScientific(int decimals, int exponentWidth)
    {
        string mantissa = (this with { Point = 1 }).ToFixed(decimals);
        string power = Math.Abs(Exponent).ToString(CultureInfo.InvariantCulture).PadLeft(exponentWidth, '0');
        return $"{mantissa}e{(Exponent < 0 ? '-' : '+')}{power}";
    }

    /// <summary>As <c>1.2345e+02</c>, with as many decimals as there are digits for.</summary>
    public string ToScientific(int exponentWidth) => ToScientific(Math.Max(Digits.Length - 1, 0), exponentWidth);

    private static DecimalDigits Read(double number, string format)
    {
        ReadOnlySpan<char> text = Math.Abs(number).ToString(format, CultureInfo.InvariantCulture);
        int exponent = 0;
        if (text.IndexOf('E') is >= 0 and int marker)
        {
            exponent = int.Parse(text[(marker + 1)..], CultureInfo.InvariantCulture);
            text = text[..marker];
        }

        int point = text.IndexOf('.');
        return point < 0
            ? Of(text.ToString(), text.Length + exponent)
            : Of(string.Concat(text[..point], text[(point + 1)..].TrimEnd('0')), point + exponent);
    }

    private static DecimalDigits Of(string digits, int point)
    {
        string significant = digits.TrimStart('0');
        return significant.Length == 0
            ? new DecimalDigits("", 0)
            : new DecimalDigits(significant.TrimEnd('0'), point - (digits.Length - significant.Length));
    }

    private bool RoundsUp(int count)
    {
        bool isTie = Digits[count] == '5' && count + 1 == Digits.Length;
        return isTie ? count > 0 && int.IsOddInteger(Digits[count - 1] - '0') : Digits[count] >= '5';
    }
}
