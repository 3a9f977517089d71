using System.Text;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Functions.Tql.Operators;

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
        if (!TqlLimits.AllowsText(LengthOf(record, QuotedSeparators.Max(text => (int?)text.Length) ?? 0), errors))
        {
            return null;
        }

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

    /// <summary>About the length of the strings, nulls and separators. The last two repeat without any data.</summary>
    private long LengthOf(Value value, int separatorLength)
    {
        if (value.Kind is not (ValueKind.List or ValueKind.Map))
        {
            return value.IsNull ? NullValue.Length : (value.Reference as string)?.Length ?? 0;
        }

        int count = TqlLoops.SizeOf(value);
        bool isRecord = value.TryGetMap(out ValueMap? record);
        long length = Math.Max(0L, count - 1) * (isRecord ? separatorLength : ListSeparator.Length);
        for (int index = 0; index < count; index++)
        {
            length += LengthOf(isRecord ? record!.ValueAt(index) : value.AsList()[index], separatorLength);
        }

        return length;
    }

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
