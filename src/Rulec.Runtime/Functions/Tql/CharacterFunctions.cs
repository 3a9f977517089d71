using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;
using Rulec.Runtime.Text.Printf;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that count and classify the characters of a string. A character is a code point.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CharacterFunctions
{
    [RuleFunction(
        "length_bytes",
        Summary = "Counts the UTF-8 bytes of a string.",
        Example = "\"café\".length_bytes()",
        Result = "5")]
    public static long LengthBytes(string x) => Utf8Text.ByteCount(x);

    [RuleFunction(
        "length_chars",
        Summary = "Counts the code points of a string.",
        Example = "\"café\".length_chars()",
        Result = "4")]
    public static long LengthChars(string x) => Utf8Text.CodePointCount(x);

    [RuleFunction(
        "is_alpha",
        Summary = "Tests that a string is one or more letters.",
        Example = "\"café\".is_alpha()",
        Result = "true")]
    public static bool IsAlpha(string x) => x.Length > 0 && All(x, Rune.IsLetter);

    [RuleFunction(
        "is_numeric",
        Summary = "Tests that a string is one or more numerals. A sign or a point is not one.",
        Example = "\"-12\".is_numeric()",
        Result = "false")]
    public static bool IsNumeric(string x) => x.Length > 0 && All(x, Rune.IsNumber);

    [RuleFunction(
        "is_alnum",
        Summary = "Tests that a string is one or more letters and numerals.",
        Example = "\"web01\".is_alnum()",
        Result = "true")]
    public static bool IsAlnum(string x) =>
        x.Length > 0 && All(x, static character => Rune.IsLetter(character) || Rune.IsNumber(character));

    [RuleFunction(
        "is_printable",
        Summary = "Tests that a string has only visible characters and plain spaces.",
        Example = "\"a\\tb\".is_printable()",
        Result = "false")]
    public static bool IsPrintable(string x) => All(x, GoQuoting.IsPrintable);

    private static bool All(string text, Func<Rune, bool> passes)
    {
        foreach (Rune character in text.EnumerateRunes())
        {
            if (!passes(character))
            {
                return false;
            }
        }

        return true;
    }
}
