using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Writes a map as <c>key=value</c> pairs.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KeyValueWriter
{
    private readonly string _delimiter;
    private readonly string _pairDelimiter;

    private KeyValueWriter(string delimiter, string pairDelimiter)
    {
        _delimiter = delimiter;
        _pairDelimiter = pairDelimiter;
    }

    public static KeyValueWriter Prepare(
        ErrorSink errors, [Literal] string delimiter = "=", [Literal] string pairDelimiter = " ") =>
        delimiter.Length > 0 && pairDelimiter.Length > 0 && delimiter != pairDelimiter
            ? new KeyValueWriter(delimiter, pairDelimiter)
            : errors.Fail<KeyValueWriter>("the two delimiters must differ, and neither may be empty");

    [RuleFunction(
        "ToKeyValueString",
        Summary = "A map as `key=value` pairs between spaces, or with other delimiters. What holds "
            + "a delimiter is quoted.",
        Example = "ToKeyValueString(attributes, sort_output = true)",
        Input = """{"status": 200, "method": "GET"}""",
        Result = "\"method=GET status=200\"")]
    public static string ToKeyValueString(
        ValueMap target, [Spread] KeyValueWriter writer, [Literal] bool sortOutput = false)
    {
        var text = new StringBuilder();
        foreach (string key in sortOutput ? target.SortedKeys() : target.Select(entry => entry.Key))
        {
            text.Append(text.Length > 0 ? writer._pairDelimiter : "").Append(writer.Quote(key));
            text.Append(writer._delimiter).Append(writer.Quote(OttlText.Display(target[key])));
        }

        return text.ToString();
    }

    private string Quote(string text)
    {
        string escaped = text.Replace("\"", "\\\"", StringComparison.Ordinal);
        bool holdsDelimiter = escaped.Contains(_delimiter, StringComparison.Ordinal)
            || escaped.Contains(_pairDelimiter, StringComparison.Ordinal);
        return holdsDelimiter ? $"\"{escaped}\"" : escaped;
    }
}
