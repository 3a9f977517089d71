using System.Globalization;

namespace Rulec.Runtime.Text;

internal static partial class GoFloats
{
    /// <summary>Room for any number that <see cref="Format(double, Span{char})"/> writes.</summary>
    public const int MaxLength = 32;

    private const double SmallestWithExponent = 1e6;

    public static string Format(double value)
    {
        Span<char> text = stackalloc char[MaxLength];
        return new string(text[..Format(value, text)]);
    }

    /// <summary>Writes the fewest digits that read back the same, as <c>%g</c> does, and gives the length.</summary>
    public static int Format(double value, Span<char> destination)
    {
        if (!double.IsFinite(value))
        {
            string name = double.IsNaN(value) ? "NaN" : value > 0 ? "+Inf" : "-Inf";
            name.CopyTo(destination);
            return name.Length;
        }

        value.TryFormat(destination, out int length, "R", CultureInfo.InvariantCulture);
        int mark = destination[..length].IndexOf('E');
        if (mark >= 0)
        {
            destination[mark] = 'e';
            return length;
        }

        // .NET turns to an exponent at the same small numbers as Go, but at larger large ones.
        int sign = value < 0 ? 1 : 0;
        return Math.Abs(value) < SmallestWithExponent ? length : sign + AddExponent(destination[sign..], length - sign);
    }

    /// <summary>Rewrites <c>1234500.5</c> as <c>1.2345005e+06</c>.</summary>
    private static int AddExponent(Span<char> text, int length)
    {
        int point = text[..length].IndexOf('.');
        int wholeDigits = point < 0 ? length : point;
        text[1..wholeDigits].CopyTo(text[2..]);
        text[1] = '.';
        int end = text[..(point < 0 ? length + 1 : length)].TrimEnd('0').TrimEnd('.').Length;
        "e+".CopyTo(text[end..]);
        end += "e+".Length;
        (wholeDigits - 1).TryFormat(text[end..], out int written, "D2", CultureInfo.InvariantCulture);
        return end + written;
    }
}
