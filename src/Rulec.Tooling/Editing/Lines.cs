namespace Rulec.Tooling.Editing;

internal static class Lines
{
    /// <summary>The line that an offset is on, without its line break.</summary>
    public static TextRange Around(string text, int offset)
    {
        int start = text.AsSpan(0, offset).LastIndexOf('\n') + 1;
        int rest = text.AsSpan(offset).IndexOfAny('\r', '\n');
        return TextRange.Between(start, rest < 0 ? text.Length : offset + rest);
    }

    /// <summary>The text with spaces for one line, so that all else keeps its offset.</summary>
    public static string Blank(string text, TextRange line) =>
        string.Concat(text.AsSpan(0, line.Start), new string(' ', line.Length), text.AsSpan(line.End));
}
