using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters between a map and <c>key=value</c> pairs, with their two delimiters.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KeyValueConverter
{
    private readonly string _delimiter;
    private readonly string _pairDelimiter;

    private KeyValueConverter(string delimiter, string pairDelimiter) =>
        (_delimiter, _pairDelimiter) = (delimiter, pairDelimiter);

    [RuleFunction(
        "ParseKeyValue",
        Summary = "Pairs such as `a=1 b=2` as a map of strings. Single or double quotes keep a pair together.",
        Example = """ParseKeyValue("user=ann note='two words'")""",
        Result = """{"user":"ann","note":"two words"}""")]
    public static ValueMap ParseKeyValue(string target, [Spread] KeyValueConverter format, ErrorSink errors)
    {
        if (target.Length == 0)
        {
            return errors.Fail<ValueMap>("the text is empty");
        }

        var map = new ValueMap();
        for (ReadOnlySpan<char> rest = target; !rest.IsEmpty && !errors.HasFailed;)
        {
            int length = format.MeasurePair(rest, unquoted: null, errors);
            ReadOnlySpan<char> pair = rest[..length];
            if (pair.ContainsAny('"', '\''))
            {
                var unquoted = new StringBuilder(length);
                format.MeasurePair(pair, unquoted, errors);
                pair = unquoted.ToString();
            }

            format.Add(map, pair, errors);
            rest = rest[Math.Min(length + format._pairDelimiter.Length, rest.Length)..];
        }

        return map;
    }

    [RuleFunction(
        "ToKeyValueString",
        Summary = "A map as `key=value` pairs between spaces, or with other delimiters. What holds "
            + "a delimiter is quoted.",
        Example = "ToKeyValueString(attributes, sort_output = true)",
        Input = """{"status": 200, "method": "GET"}""",
        Result = "\"method=GET status=200\"")]
    public static string ToKeyValueString(
        ValueMap target, [Spread] KeyValueConverter format, [Literal] bool sortOutput = false)
    {
        var text = new StringBuilder();
        foreach (string key in sortOutput ? target.SortedKeys() : target.Select(entry => entry.Key))
        {
            text.Append(text.Length > 0 ? format._pairDelimiter : "").Append(format.Quote(key));
            text.Append(format._delimiter).Append(format.Quote(OttlText.Display(target[key])));
        }

        return text.ToString();
    }

    public static KeyValueConverter Prepare(
        ErrorSink errors, [Literal] string delimiter = "=", [Literal] string pairDelimiter = " ") =>
        delimiter.Length == 0 || pairDelimiter.Length == 0 || delimiter == pairDelimiter
            ? errors.Fail<KeyValueConverter>("the two delimiters must differ, and neither can be empty")
            : new KeyValueConverter(delimiter, pairDelimiter);

    /// <summary>
    /// The length of the first pair. Its text goes to a builder, if there is one, without the quotes.
    /// </summary>
    private int MeasurePair(ReadOnlySpan<char> text, StringBuilder? unquoted, ErrorSink errors)
    {
        char? openQuote = null;
        bool isEscaped = false;
        int length = 0;
        for (; length < text.Length && (openQuote is not null || !text[length..].StartsWith(_pairDelimiter)); length++)
        {
            char next = text[length];
            if (!isEscaped && (openQuote is null ? next is '"' or '\'' : next == openQuote))
            {
                openQuote = openQuote is null ? next : null;
            }
            else
            {
                unquoted?.Append(next);
                isEscaped = !isEscaped && next == '\\';
            }
        }

        if (openQuote is not null)
        {
            errors.Fail("a quote is never closed");
        }

        return length;
    }

    private void Add(ValueMap map, ReadOnlySpan<char> pair, ErrorSink errors)
    {
        int split = pair.IndexOf(_delimiter);
        if (split >= 0)
        {
            map[pair[..split].Trim().ToString()] = pair[(split + _delimiter.Length)..].Trim().ToString();
        }
        else if (!pair.IsEmpty)
        {
            errors.Fail($"a pair has no '{_delimiter}'");
        }
    }

    private string Quote(string text)
    {
        string escaped = text.Replace("\"", "\\\"", StringComparison.Ordinal);
        bool holdsDelimiter = escaped.Contains(_delimiter, StringComparison.Ordinal)
            || escaped.Contains(_pairDelimiter, StringComparison.Ordinal);
        return holdsDelimiter ? $"\"{escaped}\"" : escaped;
    }
}
