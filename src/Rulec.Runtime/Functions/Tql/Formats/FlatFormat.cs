using System.Text;
using Rulec.Runtime.Formats;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>How the formats that have no nesting write the values of a record.</summary>
/// <param name="ListSeparator">What stands between the items of a list.</param>
/// <param name="NullValue">What stands for null.</param>
/// <param name="QuotedSeparators">What puts a text in quotes. With none, no text is quoted or escaped.</param>
internal readonly record struct FlatFormat(string ListSeparator, string NullValue, params string[] QuotedSeparators)
{
    /// <summary>Lists the values in and below a record, each under its keys joined. Null after a failure.</summary>
    public List<TextField>? Flatten(ValueMap record, string keySeparator, ErrorSink errors)
    {
        List<TextField> fields = [];

        // Each key repeats those of the records around it, so their length has to be bounded.
        long room = errors.Limits.TextLength;
        AddFields(fields, record, prefix: "", keySeparator, ref room);
        return room >= 0 ? fields : errors.Fail<List<TextField>>("the flattened keys are too long");
    }

    public string Quote(string text)
    {
        if (QuotedSeparators.Length == 0)
        {
            return text;
        }

        string quote = text == NullValue || QuotedSeparators.Any(separator => Holds(text, separator)) ? "\"" : "";
        return new StringBuilder(quote).AppendEscaped(text, '"').Append(quote).ToString();
    }

    private static bool Holds(string text, string separator) =>
        separator.Length > 0 && text.Contains(separator, StringComparison.Ordinal);

    private void AddFields(List<TextField> fields, ValueMap record, string prefix, string keySeparator, ref long room)
    {
        for (int index = 0; index < record.Count && room >= 0; index++)
        {
            string key = prefix + record.KeyAt(index);
            room -= key.Length;
            if (record.ValueAt(index).TryGetMap(out ValueMap? inner))
            {
                AddFields(fields, inner, key + keySeparator, keySeparator, ref room);
            }
            else
            {
                fields.Add(new TextField(key, TextOf(record.ValueAt(index))));
            }
        }
    }

    private string TextOf(Value value) => value.Kind switch
    {
        ValueKind.Null => NullValue,
        ValueKind.List => string.Join(ListSeparator, value.AsList().Select(TextOf)),
        ValueKind.Bytes => Quote(Convert.ToBase64String(value.AsBytes())),
        _ => Quote(TqlText.ToText(value)),
    };
}
