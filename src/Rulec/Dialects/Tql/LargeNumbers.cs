using System.Runtime.InteropServices;
using System.Text.Json;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;

namespace Rulec.Dialects.Tql;

/// <summary>
/// Keeps the digits of numbers that are too large for 64 bits, in the fields that a rule does not name. A rule that
/// names one, or the list that it is in, sees a double.
/// </summary>
internal static class LargeNumbers
{
    public static void Preserve(ValueMap fields, ReadOnlySpan<byte> json, IReadOnlyList<FieldPath> reads)
    {
        if (HoldsAny(fields))
        {
            var reader = new Utf8JsonReader(json, JsonValueReader.Options);
            FieldPath[] paths = [.. reads.Where(path => path.Root == FieldPath.EventRoot)];
            Restore(fields, JsonElement.ParseValue(ref reader), paths, depth: 0);
        }
    }

    private static bool IsLarge(Value value) =>
        value.TryGetDouble(out double number) && Math.Abs(number) >= long.MaxValue;

    private static bool HoldsAny(Value value)
    {
        if (!value.TryGetMap(out ValueMap? record))
        {
            return value.TryGetList(out List<Value>? items) ? items.Exists(HoldsAny) : IsLarge(value);
        }

        foreach ((_, Value field) in record)
        {
            if (HoldsAny(field))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="value">What was read from the JSON.</param>
    /// <param name="json">The same place in the JSON.</param>
    /// <param name="reads">The paths that the rule reads and that lead through this place.</param>
    /// <param name="depth">How many keys lead to this place.</param>
    private static Value Restore(Value value, JsonElement json, FieldPath[] reads, int depth)
    {
        if (value.Kind != ValueKind.Map && Array.Exists(reads, path => path.Keys.Count == depth))
        {
            return value;
        }

        if (value.TryGetMap(out ValueMap? record))
        {
            // Of two properties with one name the last counts, as it did when the map was read.
            foreach ((string name, JsonElement field) in json.EnumerateObject().ToLookup(NameOf).Select(LastOf))
            {
                FieldPath[] inner = Array.FindAll(reads, path => path.Keys.ElementAtOrDefault(depth) == name);
                record[name] = Restore(record[name], field, inner, depth + 1);
            }
        }
        else if (value.TryGetList(out List<Value>? items))
        {
            return items.Zip(json.EnumerateArray(), (item, element) => Restore(item, element, [], depth)).ToList();
        }

        return IsLarge(value)
            ? new Value(new LargeNumber(json.GetRawText(), value.AsDouble()), ValueKind.Opaque)
            : value;
    }

    private static string NameOf(JsonProperty property) =>
        JsonEscapes.Decode(JsonMarshal.GetRawUtf8PropertyName(property));

    private static (string, JsonElement) LastOf(IGrouping<string, JsonProperty> same) => (same.Key, same.Last().Value);
}
