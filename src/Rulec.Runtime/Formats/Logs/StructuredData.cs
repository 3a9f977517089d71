using System.Buffers;
using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>One bracketed element of a syslog message's structured data.</summary>
/// <param name="Id">The element's name, which Check Point's products leave out.</param>
/// <param name="Parameters">Its values.</param>
internal sealed record StructuredData(string? Id, List<TextField> Parameters)
{
    private static readonly SearchValues<char> EndOfName = SearchValues.Create(" =:]\";");

    /// <summary>
    /// Takes the elements at the start of a text, up to the first that is not well formed. Beyond RFC 5424, a value may
    /// lack its quotes or follow a colon, and a semicolon may follow it.
    /// </summary>
    public static List<StructuredData> TakeAll(ref ReadOnlySpan<char> text)
    {
        List<StructuredData> elements = [];
        for (ReadOnlySpan<char> rest = text; rest.StartsWith('[') && Take(ref rest) is { } element; text = rest)
        {
            elements.Add(element);
        }

        return elements;
    }

    private static StructuredData? Take(ref ReadOnlySpan<char> text)
    {
        text = text[1..];
        string? id = null;
        if (text.IndexOfAny(" =]\"") is > 0 and int length && text[length] is ' ' or ']')
        {
            id = text[..length].ToString();
            text = text[length..];
        }

        List<TextField> parameters = [];
        for (text = text.TrimStart(' '); !text.StartsWith(']'); text = text.TrimStart(" ;"))
        {
            if (TakeParameter(ref text) is not { } parameter)
            {
                return null;
            }

            parameters.Add(parameter);
        }

        text = text[1..];
        return id is null && parameters.Count == 0 ? null : new StructuredData(id, parameters);
    }

    private static TextField? TakeParameter(ref ReadOnlySpan<char> text)
    {
        int length = text.IndexOfAny(EndOfName);
        if (length <= 0 || text[length..] is not (['=', ..] or [':', '"', ..]))
        {
            return null;
        }

        string name = text[..length].ToString();
        text = text[(length + 1)..];
        bool isQuoted = text.StartsWith('"');
        text = isQuoted ? text[1..] : text;
        int end = isQuoted ? QuotedText.IndexOfUnescaped(text, '"') : text.IndexOfAny(' ', ']');
        if (end < 0)
        {
            return null;
        }

        ReadOnlySpan<char> value = text[..end];
        text = text[(isQuoted ? end + 1 : end)..];
        return new TextField(name, isQuoted ? Unescape(value) : value.ToString());
    }

    private static string Unescape(ReadOnlySpan<char> value)
    {
        var plain = new StringBuilder(value.Length);
        for (int index = 0; index < value.Length; index++)
        {
            plain.Append(value[index..] is ['\\', '"' or '\\' or ']', ..] ? value[++index] : value[index]);
        }

        return plain.ToString();
    }
}
