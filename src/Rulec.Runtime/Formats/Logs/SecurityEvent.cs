using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>An event in CEF or LEEF: a header of fields between bars, and then pairs.</summary>
/// <param name="Header">The version of the format, and then the other fields in order.</param>
/// <param name="Fields">CEF's extension, or LEEF's attributes.</param>
internal sealed record SecurityEvent(IReadOnlyList<string> Header, IReadOnlyList<TextField> Fields)
{
    public const char StandardLeefDelimiter = '\t';

    private const string CefPrefix = "CEF:";
    private const string LeefPrefix = "LEEF:";
    private const int CefHeaderLength = 7;
    private const int LeefHeaderLength = 5;
    private const char Bar = '|';

    /// <summary>Reads the Common Event Format, or gives null.</summary>
    public static SecurityEvent? ReadCef(ReadOnlySpan<char> text) =>
        ReadHeader(ref text, CefPrefix, CefHeaderLength) is { } header ? new(header, ReadExtension(text.Trim())) : null;

    /// <summary>Reads the Log Event Extended Format, or gives null.</summary>
    public static SecurityEvent? ReadLeef(ReadOnlySpan<char> text)
    {
        if (ReadHeader(ref text, LeefPrefix, LeefHeaderLength) is not ["1.0" or "2.0", ..] header)
        {
            return null;
        }

        char delimiter = StandardLeefDelimiter;
        if (header[0] == "2.0" && text.IndexOf(Bar) is >= 0 and int end && ReadDelimiter(text[..end]) is { } chosen)
        {
            delimiter = chosen;
            text = text[(end + 1)..];
        }

        return new SecurityEvent(header, ReadAttributes(text, delimiter));
    }

    public string ToCef()
    {
        StringBuilder text = WriteHeader(CefPrefix);
        for (int index = 0; index < Fields.Count; index++)
        {
            text.Append(index > 0 ? " " : "").AppendEscaped(Fields[index].Name, '=');
            text.Append('=').AppendEscaped(Fields[index].Text, '=');
        }

        return text.ToString();
    }

    public string ToLeef(char delimiter)
    {
        StringBuilder text = WriteHeader(LeefPrefix);
        text.Append(delimiter == StandardLeefDelimiter ? "" : $"{delimiter}{Bar}");
        for (int index = 0; index < Fields.Count; index++)
        {
            text.Append(delimiter, index > 0 ? 1 : 0).AppendEscaped(Fields[index].Name, delimiter);
            text.Append('=').AppendEscaped(Fields[index].Text, delimiter);
        }

        return text.ToString();
    }

    private static List<string>? ReadHeader(ref ReadOnlySpan<char> text, string prefix, int length)
    {
        text = text.TrimStart().TrimEnd("\r\n");
        if (!text.StartsWith(prefix))
        {
            return null;
        }

        text = text[prefix.Length..];
        List<string> header = [];
        while (header.Count < length && !text.IsEmpty)
        {
            header.Add(QuotedText.Unescape(TakeUntil(ref text, Bar), Bar));
        }

        return header.Count == length ? header : null;
    }

    /// <summary>
    /// Takes the text before a separator that is not escaped, and the separator. With none, it takes all.
    /// </summary>
    private static ReadOnlySpan<char> TakeUntil(scoped ref ReadOnlySpan<char> text, char separator)
    {
        int end = QuotedText.IndexOfUnescaped(text, separator);
        ReadOnlySpan<char> taken = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return taken;
    }

    private static List<TextField> ReadExtension(ReadOnlySpan<char> text)
    {
        List<TextField> fields = [];
        while (!text.IsEmpty)
        {
            string name = QuotedText.Unescape(TakeUntil(ref text, '='), '=');
            int length = ValueLength(text);
            fields.Add(new TextField(name, ReadValue(text[..length].Trim(), '=')));
            text = text[length..];
        }

        return fields;
    }

    /// <summary>A value may hold spaces. It ends where a word before an <c>=</c> starts.</summary>
    private static int ValueLength(ReadOnlySpan<char> text)
    {
        int searched = text is ['"', .. var rest] ? QuotedText.IndexOfUnescaped(rest, '"') + 1 : 0;
        while (QuotedText.IndexOfUnescaped(text[searched..], '=') is >= 0 and int length)
        {
            if (text.Slice(searched, length).LastIndexOf(' ') is >= 0 and int space && space < length - 1)
            {
                return searched + space + 1;
            }

            searched += length + 1;
        }

        return text.Length;
    }

    private static List<TextField> ReadAttributes(ReadOnlySpan<char> text, char delimiter)
    {
        List<TextField> fields = [];
        while (!text.IsEmpty)
        {
            ReadOnlySpan<char> pair = TakeUntil(ref text, delimiter);
            if (!pair.IsWhiteSpace())
            {
                bool hasValue = pair.Contains('=');
                string name = QuotedText.Unescape(TakeUntil(ref pair, '=').Trim(), delimiter);
                fields.Add(new TextField(name, hasValue ? ReadValue(pair, delimiter) : null));
            }
        }

        return fields;
    }

    private static string ReadValue(ReadOnlySpan<char> text, char special) =>
        QuotedText.Unquote(text, "\"") ?? QuotedText.Unescape(text, special);

    /// <summary>The character that a header field names, as itself or in hexadecimal. Null if it names none.</summary>
    private static char? ReadDelimiter(ReadOnlySpan<char> text) => text switch
    {
        [] or @"\t" => StandardLeefDelimiter,
        [char only] => only,
        ['0', 'x' or 'X', .. var digits] => FromHex(digits),
        ['x' or 'X', .. var digits] => FromHex(digits),
        _ => null,
    };

    private static char? FromHex(ReadOnlySpan<char> digits) =>
        ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code)
            ? (char)code
            : null;

    private StringBuilder WriteHeader(string prefix)
    {
        var text = new StringBuilder(prefix);
        foreach (string part in Header)
        {
            text.AppendEscaped(part, Bar).Append(Bar);
        }

        return text;
    }
}
