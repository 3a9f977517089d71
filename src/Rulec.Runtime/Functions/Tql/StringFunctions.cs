using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that trim, pad, repeat and join strings, and take paths apart.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StringFunctions
{
    [RuleFunction(
        "trim",
        Summary = "Removes white space, or any of the given characters, from both ends.",
        Example = "\"[info]\".trim(\"[]\")",
        Result = "\"info\"")]
    public static string Trim(string x, string? chars = null) => chars is null ? x.Trim() : Utf8Text.Trim(x, chars);

    [RuleFunction(
        "trim_start",
        Summary = "Removes white space, or any of the given characters, from the start.",
        Example = "\"00700\".trim_start(\"0\")",
        Result = "\"700\"")]
    public static string TrimStart(string x, string? chars = null) =>
        chars is null ? x.TrimStart() : Utf8Text.TrimStart(x, chars).ToString();

    [RuleFunction(
        "trim_end",
        Summary = "Removes white space, or any of the given characters, from the end.",
        Example = "\"example.org.\".trim_end(\".\")",
        Result = "\"example.org\"")]
    public static string TrimEnd(string x, string? chars = null) =>
        chars is null ? x.TrimEnd() : Utf8Text.TrimEnd(x, chars).ToString();

    [RuleFunction(
        "pad_start",
        Summary = "Adds spaces, or another character, at the start until a string has a length.",
        Example = "\"7\".pad_start(3, \"0\")",
        Result = "\"007\"")]
    public static string PadStart(ErrorSink errors, string x, long length, [OneCharacter] string padChar = " ") =>
        Padding(x, length, padChar, errors) + x;

    [RuleFunction(
        "pad_end",
        Summary = "Adds spaces, or another character, at the end until a string has a length.",
        Example = "\"ok\".pad_end(4, \".\")",
        Result = "\"ok..\"")]
    public static string PadEnd(ErrorSink errors, string x, long length, [OneCharacter] string padChar = " ") =>
        x + Padding(x, length, padChar, errors);

    [RuleFunction(
        "repeat",
        Summary = "Gives a string a number of times over.",
        Example = "\"-=\".repeat(3)",
        Result = "\"-=-=-=\"")]
    public static string Repeat(string x, long n, ErrorSink errors)
    {
        if (n < 0)
        {
            return errors.Fail<string>("the count must not be negative");
        }

        bool isEmpty = x.Length == 0 || !TqlLimits.AllowsText((Int128)x.Length * n, errors);
        return isEmpty ? "" : string.Create(x.Length * (int)n, x, FillWithCopies);
    }

    [RuleFunction(
        "reverse",
        Summary = "Gives the code points of a string from last to first.",
        Example = "\"live\".reverse()",
        Result = "\"evil\"")]
    public static string Reverse(string x) => string.Create(x.Length, x, static (reversed, text) =>
    {
        foreach (Rune character in text.EnumerateRunes())
        {
            character.EncodeToUtf16(reversed[^character.Utf16SequenceLength..]);
            reversed = reversed[..^character.Utf16SequenceLength];
        }
    });

    [RuleFunction(
        "join",
        Summary = "Joins a list of strings, with a separator between them. Any other item, null too, makes it null.",
        Example = """["eu", "west"].join("-")""",
        Result = "\"eu-west\"")]
    public static string Join(ErrorSink errors, List<Value> xs, string separator = "")
    {
        string[] parts = new string[xs.Count];
        long length = -separator.Length;
        for (int index = 0; index < parts.Length; index++)
        {
            parts[index] = Expect.String(xs[index], errors) ?? "";
            length += separator.Length + parts[index].Length;
        }

        return TqlLimits.AllowsText(length, errors) ? string.Join(separator, parts) : "";
    }

    [RuleFunction(
        "file_name",
        Summary = "Gives what follows the last slash or backslash of a path.",
        Example = "\"/var/log/auth.log\".file_name()",
        Result = "\"auth.log\"")]
    public static string FileName(string x) => x[(LastSeparator(x) + 1)..];

    [RuleFunction(
        "parent_dir",
        Summary = "Gives what precedes the last slash or backslash of a path, or the path if it has none.",
        Example = "\"/var/log/auth.log\".parent_dir()",
        Result = "\"/var/log\"")]
    public static string ParentDir(string x) => LastSeparator(x) is >= 0 and int end ? x[..end] : x;

    private static int LastSeparator(string path) => path.AsSpan().LastIndexOfAny('/', '\\');

    private static void FillWithCopies(Span<char> text, string piece)
    {
        piece.TryCopyTo(text);
        for (int filled = piece.Length; filled < text.Length; filled *= 2)
        {
            text[..Math.Min(filled, text.Length - filled)].CopyTo(text[filled..]);
        }
    }

    private static string Padding(string text, long length, string character, ErrorSink errors)
    {
        int present = Utf8Text.CodePointCount(text);
        return Utf8Text.CodePointCount(character) == 1
            ? Repeat(character, Math.Max(length, present) - present, errors)
            : errors.Fail<string>("the padding must be one character");
    }
}
