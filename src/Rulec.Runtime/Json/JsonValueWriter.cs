using System.Globalization;
using System.Text;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Json;

/// <summary>Writes values as compact JSON. What JSON has no form for is written as a string.</summary>
internal static class JsonValueWriter
{
    public static string ToText(Value value) => new StringBuilder().AppendJson(value).ToString();

    public static StringBuilder AppendJson(this StringBuilder json, Value value) => value.Kind switch
    {
        ValueKind.Null => json.Append("null"),
        ValueKind.Bool => json.Append(value.AsBool() ? "true" : "false"),
        ValueKind.Int => json.Append(CultureInfo.InvariantCulture, $"{value.AsInt()}"),
        ValueKind.UInt => json.Append(CultureInfo.InvariantCulture, $"{value.AsUInt()}"),
        ValueKind.Double => json.AppendDouble(value.AsDouble()),
        ValueKind.String => json.AppendJsonString(value.AsString()),
        ValueKind.Bytes => json.AppendJsonString(Convert.ToBase64String(value.AsBytes())),
        ValueKind.List => json.AppendItems(value.AsList()),
        ValueKind.Map => json.AppendFields(value.AsMap()),
        ValueKind.Time => json.AppendJsonString(ZonedInstant.Of(value).ToRfc3339()),
        ValueKind.Duration => json.Append(CultureInfo.InvariantCulture, $"\"{value.AsDuration()}ns\""),
        _ => json.AppendJsonString(value.Reference?.ToString()),
    };

    private static StringBuilder AppendDouble(this StringBuilder json, double number)
    {
        string text = number.ToString(CultureInfo.InvariantCulture);
        if (!double.IsFinite(number))
        {
            return json.AppendJsonString(text);
        }

        // The fraction keeps a whole double from being read back as an integer.
        return json.Append(text).Append(text.AsSpan().ContainsAny('.', 'E') ? "" : ".0");
    }

    private static StringBuilder AppendItems(this StringBuilder json, List<Value> items)
    {
        json.Append('[');
        for (int index = 0; index < items.Count; index++)
        {
            json.Append(index > 0 ? "," : "").AppendJson(items[index]);
        }

        return json.Append(']');
    }

    private static StringBuilder AppendFields(this StringBuilder json, ValueMap map)
    {
        json.Append('{');
        for (int index = 0; index < map.Count; index++)
        {
            json.Append(index > 0 ? "," : "").AppendJsonString(map.KeyAt(index));
            json.Append(':').AppendJson(map.ValueAt(index));
        }

        return json.Append('}');
    }
}
