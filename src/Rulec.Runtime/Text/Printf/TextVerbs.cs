using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Text.Printf;

/// <summary>What Go's verbs make of text and bytes.</summary>
internal static class TextVerbs
{
    /// <summary>The text, or null if the verb does not suit a string.</summary>
    public static string? Format(string text, Directive directive) => directive.Letter switch
    {
        'v' when directive.IsGoSyntax => directive.Pad(Quote(Truncate(text, directive), directive)),
        'q' => directive.Pad(Quote(Truncate(text, directive), directive)),
        's' or 'v' => directive.Pad(Truncate(text, directive)),
        'x' or 'X' => FormatHex(Encoding.UTF8.GetBytes(text), directive),
        _ => null,
    };

    public static string FormatHex(ReadOnlySpan<byte> bytes, Directive directive)
    {
        string digitFormat = directive.Letter == 'x' ? "x2" : "X2";
        var hex = new StringBuilder();
        for (int index = 0; index < Math.Min(bytes.Length, directive.Precision ?? int.MaxValue); index++)
        {
            hex.Append(directive.Space && index > 0 ? " " : "");
            if (directive.Sharp && (directive.Space || index == 0))
            {
                hex.Append('0').Append(directive.Letter);
            }

            hex.Append(bytes[index].ToString(digitFormat, CultureInfo.InvariantCulture));
        }

        return directive.Pad(hex.ToString());
    }

    private static string Truncate(string text, Directive directive) =>
        directive.Precision is { } count ? Utf8Text.TakeCodePoints(text, count).ToString() : text;

    private static string Quote(string text, Directive directive) =>
        directive.Sharp && GoQuoting.FitsInBackquotes(text)
            ? $"`{text}`"
            : GoQuoting.Quote(text, '"', asciiOnly: directive.Plus);
}
