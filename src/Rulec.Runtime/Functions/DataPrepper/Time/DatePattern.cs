using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>A pattern of Java's <c>DateTimeFormatter</c>, such as <c>yyyy-MM-dd'T'HH</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DatePattern
{
    private const char Quote = '\'';
    private const char Pad = 'p';

    private readonly List<DateField> _fields;

    private DatePattern(List<DateField> fields) => _fields = fields;

    public static DatePattern Prepare(string text, ErrorSink errors)
    {
        List<DateField> fields = [];
        ReadOnlySpan<char> rest = text.AsSpan().Trim();
        int openSections = 0;
        while (!rest.IsEmpty && !errors.HasFailed)
        {
            // Every field has a value, so an optional section in brackets is always printed.
            if (rest[0] == '[' || (rest[0] == ']' && openSections > 0))
            {
                openSections += rest[0] == '[' ? 1 : -1;
                rest = rest[1..];
            }
            else
            {
                fields.Add(char.IsAsciiLetter(rest[0]) ? ReadField(ref rest, errors) : ReadLiteral(ref rest, errors));
            }
        }

        return new DatePattern(fields);
    }

    internal string Format(Instant instant, JavaZone? zone)
    {
        var time = new JavaTime(instant, zone ?? JavaZone.Utc);
        var text = new StringBuilder();
        foreach (DateField field in _fields)
        {
            text.Append(field(time));
        }

        return text.ToString();
    }

    private static DateField ReadField(ref ReadOnlySpan<char> rest, ErrorSink errors)
    {
        int width = ReadRun(ref rest, Pad);
        char letter = rest.IsEmpty ? Pad : rest[0];
        int count = ReadRun(ref rest, letter);
        if (DateFields.Find(letter, count) is { } field)
        {
            return width == 0 ? field : time => field(time).PadLeft(width);
        }

        return errors.Fail<DateField>(letter switch
        {
            'z' or 'v' => $"zone names ('{letter}') are not supported in a date pattern; use VV, O or XXX",
            'B' or 'g' => $"'{letter}' is not supported in a date pattern",
            _ when width > 0 && (count == 0 || !char.IsAsciiLetter(letter)) => "'p' must come before a field to pad",
            _ => $"a date pattern has no field '{new string(letter, count)}'; put text in single quotes",
        });
    }

    private static int ReadRun(ref ReadOnlySpan<char> rest, char letter)
    {
        int before = rest.Length;
        rest = rest.TrimStart(letter);
        return before - rest.Length;
    }

    private static DateField ReadLiteral(ref ReadOnlySpan<char> rest, ErrorSink errors)
    {
        char first = rest[0];
        rest = rest[1..];
        if (first is ']' or '{' or '}' or '#')
        {
            return errors.Fail<DateField>($"'{first}' must be in single quotes in a date pattern");
        }

        string? text = first == Quote ? ReadQuoted(ref rest) : first.ToString();
        return text is null ? errors.Fail<DateField>("a quote in the date pattern is not closed") : _ => text;
    }

    /// <summary>Reads past the closing quote. Two quotes together stand for one, inside quotes or out.</summary>
    private static string? ReadQuoted(ref ReadOnlySpan<char> rest)
    {
        int end = 0;
        while (end < rest.Length && (rest[end] != Quote || rest[end..].StartsWith("''")))
        {
            end += rest[end] == Quote ? 2 : 1;
        }

        if (end == rest.Length)
        {
            return null;
        }

        string text = end == 0 ? "'" : rest[..end].ToString().Replace("''", "'", StringComparison.Ordinal);
        rest = rest[(end + 1)..];
        return text;
    }
}
