using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Text.Printf;

/// <summary>Writes text as a literal of Go.</summary>
internal static class GoQuoting
{
    private const string NamedControls = "\a\b\f\n\r\t\v";
    private const string ControlNames = "abfnrtv";

    public static string Quote(string text, char quote, bool asciiOnly)
    {
        StringBuilder literal = new StringBuilder().Append(quote);
        foreach (Rune character in text.EnumerateRunes())
        {
            if (character.Value == quote || character.Value == '\\')
            {
                literal.Append('\\');
            }

            bool isPlain = IsPrintable(character) && (character.IsAscii || !asciiOnly);
            literal.Append(isPlain ? character.ToString() : Escape(character));
        }

        return literal.Append(quote).ToString();
    }

    public static bool FitsInBackquotes(string text) =>
        !text.Any(unit => unit is (< ' ' and not '\t') or '`' or '\u007F' or '\uFEFF');

    /// <summary>Whether a character is a letter, mark, number, punctuation, symbol or the ASCII space.</summary>
    public static bool IsPrintable(Rune character) => Rune.GetUnicodeCategory(character) switch
    {
        >= UnicodeCategory.SpaceSeparator and <= UnicodeCategory.PrivateUse => character.Value == ' ',
        UnicodeCategory.OtherNotAssigned => false,
        _ => true,
    };

    private static string Escape(Rune character)
    {
        int named = character.IsAscii ? NamedControls.IndexOf((char)character.Value, StringComparison.Ordinal) : -1;
        return character switch
        {
            _ when named >= 0 => $@"\{ControlNames[named]}",
            { IsAscii: true } => string.Create(CultureInfo.InvariantCulture, $@"\x{character.Value:x2}"),
            { IsBmp: true } => string.Create(CultureInfo.InvariantCulture, $@"\u{character.Value:x4}"),
            _ => string.Create(CultureInfo.InvariantCulture, $@"\U{character.Value:x8}"),
        };
    }
}
