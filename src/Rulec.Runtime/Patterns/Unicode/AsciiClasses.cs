namespace Rulec.Runtime.Patterns;

/// <summary>The classes that RE2 and Java define over ASCII.</summary>
internal static class AsciiClasses
{
    public static CodePointSet Digit { get; } = CodePointSet.Of("0-9");

    public static CodePointSet Word { get; } = CodePointSet.Of("0-9A-Z_a-z");

    public static CodePointSet Space { get; } = CodePointSet.Of("\t-\r ");

    public static CodePointSet? FindPosix(string name) => name switch
    {
        "alnum" => CodePointSet.Of("0-9A-Za-z"),
        "alpha" => CodePointSet.Of("A-Za-z"),
        "ascii" => CodePointSet.Ascii,
        "blank" => CodePointSet.Of("\t "),
        "cntrl" => CodePointSet.Of("\0-\u001F\u007F"),
        "digit" => Digit,
        "graph" => CodePointSet.Of("!-~"),
        "lower" => CodePointSet.Of("a-z"),
        "print" => CodePointSet.Of(" -~"),
        "punct" => CodePointSet.Of("!-/:-@[-`{-~"),
        "space" => Space,
        "upper" => CodePointSet.Of("A-Z"),
        "word" => Word,
        "xdigit" => CodePointSet.Of("0-9A-Fa-f"),
        _ => null,
    };
}
