using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>
/// Backslash escapes as log formats write them: <c>\\</c>, <c>\n</c>, <c>\r</c>, and one more for the character that
/// would end the text, such as a quote. Any other backslash stands for itself.
/// </summary>
internal static class QuotedText
{
    /// <summary>What a backslash before some text stands for, or null if it is only a backslash.</summary>
    public static char? EscapeAt(ReadOnlySpan<char> text, char special) => text switch
    {
        ['\\', ..] => '\\',
        ['n', ..] => '\n',
        ['r', ..] => '\r',
        [char next, ..] when next == special => special,
        _ => null,
    };

    /// <summary>The place of the first special character that has no backslash before it, or -1.</summary>
    public static int IndexOfUnescaped(ReadOnlySpan<char> text, char special)
    {
        int index = 0;
        while (index < text.Length && text[index] != special)
        {
            index += text[index] == '\\' ? 2 : 1;
        }

        return index < text.Length ? index : -1;
    }

    public static string Unescape(ReadOnlySpan<char> text, char special)
    {
        StringBuilder? plain = null;
        while (text.IndexOf('\\') is >= 0 and int backslash)
        {
            char? meant = EscapeAt(text[(backslash + 1)..], special);
            (plain ??= new StringBuilder(text.Length)).Append(text[..backslash]).Append(meant ?? '\\');
            text = text[(backslash + (meant is null ? 1 : 2))..];
        }

        return plain?.Append(text).ToString() ?? text.ToString();
    }

    /// <summary>The text within quotes, unescaped, or null if the text is not wholly within one pair of them.</summary>
    public static string? Unquote(ReadOnlySpan<char> text, ReadOnlySpan<char> quotes) =>
        text is [char quote, .. var inside, _]
            && quotes.Contains(quote)
            && IndexOfUnescaped(text[1..], quote) == inside.Length
            ? Unescape(inside, quote)
            : null;

    public static StringBuilder AppendEscaped(this StringBuilder output, ReadOnlySpan<char> text, char special)
    {
        foreach (char next in text)
        {
            _ = next switch
            {
                '\n' => output.Append(@"\n"),
                '\r' => output.Append(@"\r"),
                _ when next == '\\' || next == special => output.Append('\\').Append(next),
                _ => output.Append(next),
            };
        }

        return output;
    }
}
