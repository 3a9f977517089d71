using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Text.Printf;

/// <summary>What Go's verbs make of an integer. Each method gives null for a verb that does not suit one.</summary>
internal static class IntegerVerbs
{
    private const int CodePointDigits = 4;

    public static string? Format(Int128 number, Directive directive)
    {
        ulong magnitude = (ulong)Int128.Abs(number);
        return directive.Letter switch
        {
            'd' or 'v' => Lay(number, Digits(magnitude, "D"), directive),
            'b' => Lay(number, Digits(magnitude, "B"), directive),
            'o' or 'O' => Lay(number, Convert.ToString((long)magnitude, 8), directive),
            'x' or 'X' => Lay(number, Digits(magnitude, directive.Verb), directive),
            'c' => directive.Pad(CharacterAt(number).ToString()),
            'q' => directive.Pad(GoQuoting.Quote(CharacterAt(number).ToString(), '\'', asciiOnly: directive.Plus)),
            'U' => directive.PadWithSpaces(NameCodePoint(number, directive)),
            _ => null,
        };
    }

    public static string? FormatUnsigned(ulong number, Directive directive) =>
        Format(number, directive.IsGoSyntax ? directive with { Verb = "x", Sharp = true } : directive);

    private static string Digits(ulong magnitude, string format) =>
        magnitude.ToString(format, CultureInfo.InvariantCulture);

    private static string Lay(Int128 number, string digits, Directive directive)
    {
        if (directive.Precision == 0 && number == 0)
        {
            return directive.PadWithSpaces("");
        }

        string sign = directive.SignFor(number < 0);
        int fewestDigits = directive.Precision ?? (directive.PadsWithZeros ? directive.Width - sign.Length : 0);
        digits = digits.PadLeft(Math.Max(fewestDigits, 0), '0');
        string prefix = directive switch
        {
            { Letter: 'O' } => "0o",
            { Letter: 'b' or 'x' or 'X', Sharp: true } => "0" + directive.Verb,
            _ => "",
        };
        string octalMark = directive is { Letter: 'o' or 'O', Sharp: true } && digits[0] != '0' ? "0" : "";
        return directive.PadWithSpaces(sign + prefix + octalMark + digits);
    }

    private static bool IsCharacter(Int128 number) => Rune.IsValid(int.CreateSaturating(number));

    private static Rune CharacterAt(Int128 number) =>
        IsCharacter(number) ? new Rune((int)number) : Rune.ReplacementChar;

    private static string NameCodePoint(Int128 number, Directive directive)
    {
        int fewestDigits = Math.Max(directive.Precision ?? 0, CodePointDigits);
        string name = "U+" + Digits((ulong)number, "X").PadLeft(fewestDigits, '0');
        bool showsCharacter = directive.Sharp && IsCharacter(number) && GoQuoting.IsPrintable(CharacterAt(number));
        return showsCharacter ? $"{name} '{CharacterAt(number)}'" : name;
    }
}
