using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that change or test the case of letters.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CaseFunctions
{
    [RuleFunction(
        "to_lower",
        Summary = "Gives a string in lower case.",
        Example = "\"WARN\".to_lower()",
        Result = "\"warn\"")]
    public static string ToLower(string x) => CaseMapping.ToLower(x);

    [RuleFunction(
        "to_upper",
        Summary = "Gives a string in upper case.",
        Example = "\"get\".to_upper()",
        Result = "\"GET\"")]
    public static string ToUpper(string x) => CaseMapping.ToUpper(x).Replace('ß', 'ẞ');

    [RuleFunction(
        "capitalize",
        Summary = "Puts the first character in upper case and the rest in lower case.",
        Example = "\"disk FULL\".capitalize()",
        Result = "\"Disk full\"")]
    public static string Capitalize(string x)
    {
        int width = Utf8Text.TakeCodePoints(x, 1).Length;
        return ToUpper(x[..width]) + CaseMapping.ToLower(x[width..]);
    }

    [RuleFunction(
        "to_title",
        Summary = "Puts the first of each run of letters in upper case and the rest in lower case.",
        Example = "\"x-forwarded-FOR\".to_title()",
        Result = "\"X-Forwarded-For\"")]
    public static string ToTitle(string x) => string.Create(x.Length, x, static (title, text) =>
    {
        CaseMapping.ToLower(text, title);
        ReadOnlySpan<char> upper = ToUpper(text);
        int position = 0;
        bool isInWord = false;
        foreach (Rune character in text.EnumerateRunes())
        {
            if (!isInWord)
            {
                upper.Slice(position, character.Utf16SequenceLength).CopyTo(title[position..]);
            }

            isInWord = HasCase(character);
            position += character.Utf16SequenceLength;
        }
    });

    [RuleFunction(
        "is_lower",
        Summary = "Tests that a string has letters with a case, all of them in lower case.",
        Example = "\"eth0\".is_lower()",
        Result = "true")]
    public static bool IsLower(string x) => AllCasedLetters(x, static (letter, _) => Rune.IsLower(letter));

    [RuleFunction(
        "is_upper",
        Summary = "Tests that a string has letters with a case, all of them in upper case.",
        Example = "\"HTTP/2\".is_upper()",
        Result = "true")]
    public static bool IsUpper(string x) => AllCasedLetters(x, static (letter, _) => Rune.IsUpper(letter));

    [RuleFunction(
        "is_title",
        Summary = "Tests that a string has letters with a case, and only the first of each run is a capital.",
        Example = "\"Not Found\".is_title()",
        Result = "true")]
    public static bool IsTitle(string x) =>
        AllCasedLetters(x, static (letter, startsWord) => Rune.IsLower(letter) != startsWord);

    // Roman numerals and letters in circles have case without being letters.
    private static bool HasCase(Rune character) =>
        Rune.IsUpper(character)
        || Rune.IsLower(character)
        || Rune.ToUpperInvariant(character) != Rune.ToLowerInvariant(character);

    /// <summary>Whether there are cased letters, and each passes a test that is told if it starts a word.</summary>
    private static bool AllCasedLetters(string text, Func<Rune, bool, bool> passes)
    {
        bool hasLetter = false;
        bool startsWord = true;
        foreach (Rune character in text.EnumerateRunes())
        {
            bool hasCase = HasCase(character);
            if (hasCase && !passes(character, startsWord))
            {
                return false;
            }

            hasLetter |= hasCase;
            startsWord = !hasCase;
        }

        return hasLetter;
    }
}
