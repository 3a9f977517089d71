namespace Rulec.Runtime.Patterns;

/// <summary>The names that Java accepts in <c>\p{...}</c>.</summary>
internal static class JavaProperties
{
    public static CodePointSet UnicodeWord =>
        Property("Alphabetic").Union(UnicodeCategories.Union("M", "Nd", "Pc")).Union(Property("Join_Control"));

    private static CodePointSet Cased =>
        Property("Lowercase").Union(Property("Uppercase")).Union(UnicodeCategories.Union("Lt"));

    private static CodePointSet Blank => UnicodeCategories.Union("Zs").Union(CodePointSet.Of('\t'));

    private static CodePointSet Graph => UnicodeCategories.Union("Z", "Cc", "Cs", "Cn").Complement();

    public static CodePointSet? Find(string name, bool ignoresCase, bool usesUnicodeClasses)
    {
        if (name.Split('=') is [string key, string value])
        {
            return key.ToUpperInvariant() switch
            {
                "SC" or "SCRIPT" => UnicodeTables.FindLoosely("script", value),
                "BLK" or "BLOCK" => UnicodeTables.FindLoosely("block", value),
                "GC" or "GENERAL_CATEGORY" => FindPlain(value, ignoresCase),
                _ => null,
            };
        }

        return name switch
        {
            ['I', 'n', .. string block] => UnicodeTables.FindLoosely("block", block),
            ['I', 's', .. string rest] => FindUnicode(rest, ignoresCase)
                ?? FindPlain(rest, ignoresCase)
                ?? UnicodeTables.FindLoosely("script", rest),
            _ => (usesUnicodeClasses ? FindUnicode(name, ignoresCase) : null) ?? FindPlain(name, ignoresCase),
        };
    }

    private static CodePointSet? FindPlain(string name, bool ignoresCase) => name switch
    {
        "Lower" or "Upper" when ignoresCase => AsciiClasses.FindPosix("alpha"),
        "Lower" or "Upper" or "ASCII" or "Alpha" or "Digit" or "Alnum" or "Punct" or "Graph" or "Print" or "Blank"
            or "Cntrl" or "XDigit" or "Space" => AsciiClasses.FindPosix(name.ToLowerInvariant()),
        "Lu" or "Ll" or "Lt" when ignoresCase => UnicodeCategories.Union("Lu", "Ll", "Lt"),
        "LC" => UnicodeCategories.Union("Lu", "Ll", "Lt"),
        "LD" or "javaLetterOrDigit" => UnicodeCategories.Union("L", "Nd"),
        "L1" => CodePointSet.Range(0, byte.MaxValue),
        "all" => CodePointSet.All,
        "javaLowerCase" or "javaUpperCase" or "javaTitleCase" or "javaAlphabetic" or "javaIdeographic"
            or "javaLetter" or "javaDigit" => FindUnicode(name["java".Length..], ignoresCase),
        "javaDefined" => FindUnicode("Assigned", ignoresCase),
        "javaSpaceChar" => UnicodeCategories.Union("Z"),
        "javaISOControl" => UnicodeCategories.Union("Cc"),
        "javaWhitespace" => UnicodeCategories.Union("Z")
            .Except(CodePointSet.Of("\u00A0\u2007\u202F"))
            .Union(CodePointSet.Of("\t-\r\u001C-\u001F")),
        _ => UnicodeCategories.Find(name),
    };

    private static CodePointSet? FindUnicode(string name, bool ignoresCase) => UnicodeTables.Loosen(name) switch
    {
        "LOWER" or "LOWERCASE" => ignoresCase ? Cased : Property("Lowercase"),
        "UPPER" or "UPPERCASE" => ignoresCase ? Cased : Property("Uppercase"),
        "TITLECASE" => ignoresCase ? Cased : UnicodeCategories.Union("Lt"),
        "ALPHA" => Property("Alphabetic"),
        "ALNUM" => Property("Alphabetic").Union(UnicodeCategories.Union("Nd")),
        "LETTER" => UnicodeCategories.Union("L"),
        "DIGIT" => UnicodeCategories.Union("Nd"),
        "XDIGIT" or "HEXDIGIT" => Property("Hex_Digit").Union(UnicodeCategories.Union("Nd")),
        "PUNCT" or "PUNCTUATION" => UnicodeCategories.Union("P"),
        "CNTRL" or "CONTROL" => UnicodeCategories.Union("Cc"),
        "ASSIGNED" => UnicodeCategories.Union("Cn").Complement(),
        "SPACE" => Property("White_Space"),
        "BLANK" => Blank,
        "GRAPH" => Graph,
        "PRINT" => Graph.Union(UnicodeCategories.Union("Zs")),
        "WORD" => UnicodeWord,
        _ => UnicodeTables.FindLoosely("property", name),
    };

    private static CodePointSet Property(string name) => UnicodeTables.FindLoosely("property", name)!;
}
