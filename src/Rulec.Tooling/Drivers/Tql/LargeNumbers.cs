using System.Runtime.InteropServices;
using System.Text.Json;
using Rulec.Dialects.Tql;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Keeps the digits of one event's numbers that are too large for 64 bits. In a field that the rule does not name they
/// stay as they are. A rule that names one, or the list that it is in, sees a double, which gets its digits back
/// afterwards if it has not moved, or if no other number of the event rounds to it. A fraction with more digits than a
/// double holds is always a double to the rule, and gets them back only if it has not moved.
/// </summary>
internal sealed class LargeNumbers
{
    /// <summary>The event as it came, with all its digits.</summary>
    private readonly ValueMap _original;

    /// <summary>What each double was read from, or null if it was read from different numbers.</summary>
    private readonly Dictionary<double, LargeNumber?> _byNearest = [];

    private readonly bool _hasOriginal;

    private LargeNumbers(ValueMap fields, JsonElement json)
    {
        _original = fields.DeepCopy();
        KeepDigits(_original, json, reads: [], depth: 0);
        _hasOriginal = true;
    }

    /// <summary>Call this before the rule runs. It gives null for an event without such numbers.</summary>
    public static LargeNumbers? Preserve(ValueMap fields, ReadOnlySpan<byte> json, IReadOnlyList<FieldPath> reads)
    {
        if (!HoldsAny(fields) && !LongFractions.AreIn(json))
        {
            return null;
        }

        // Its depth was checked when the fields were read.
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = int.MaxValue });
        var root = JsonElement.ParseValue(ref reader);
        var numbers = new LargeNumbers(fields, root);
        numbers.KeepDigits(fields, root, OfEvent(reads), depth: 0);
        return numbers;
    }

    /// <summary>Call this on each event that comes out.</summary>
    public void Restore(ValueMap output, IReadOnlyList<FieldPath> writes) =>
        Restore(output, _original, OfEvent(writes), depth: 0);

    private static FieldPath[] OfEvent(IReadOnlyList<FieldPath> paths) =>
        [.. paths.Where(path => path.Root == FieldPath.EventRoot)];

    private static FieldPath[] Through(FieldPath[] paths, int depth, string name) =>
        Array.FindAll(paths, path => path.Keys.ElementAtOrDefault(depth) == name);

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

    private static string NameOf(JsonProperty property) =>
        JsonEscapes.Decode(JsonMarshal.GetRawUtf8PropertyName(property));

    private static (string, JsonElement) LastOf(IGrouping<string, JsonProperty> same) => (same.Key, same.Last().Value);

    /// <param name="value">What was read from the JSON.</param>
    /// <param name="json">The same place in the JSON.</param>
    /// <param name="reads">The paths that the rule reads and that lead through this place.</param>
    /// <param name="depth">How many keys lead to this place.</param>
    private Value KeepDigits(Value value, JsonElement json, FieldPath[] reads, int depth)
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
                record[name] = KeepDigits(record[name], field, Through(reads, depth, name), depth + 1);
            }
        }
        else if (value.TryGetList(out List<Value>? items))
        {
            return items.Zip(json.EnumerateArray(), (item, element) => KeepDigits(item, element, [], depth)).ToList();
        }

        if (!IsLarge(value))
        {
            return !_hasOriginal && value.IsDouble && LongFractions.AreIn(JsonMarshal.GetRawUtf8Value(json))
                ? new Value(new LargeNumber(json.GetRawText(), value.AsDouble()), ValueKind.Opaque)
                : value;
        }

        var number = new LargeNumber(json.GetRawText(), value.AsDouble());
        _byNearest[number.Nearest] = _byNearest.GetValueOrDefault(number.Nearest, number) == number ? number : null;
        return new Value(number, ValueKind.Opaque);
    }

    /// <param name="value">What came out.</param>
    /// <param name="original">What went in at the same place, or null if the rule may have written around it.</param>
    /// <param name="writes">The paths that the rule writes and that lead through this place.</param>
    /// <param name="depth">How many keys lead to this place.</param>
    private Value Restore(Value value, Value original, FieldPath[] writes, int depth)
    {
        original = Array.Exists(writes, path => path.Keys.Count == depth) ? Value.Null : original;
        if (value.TryGetMap(out ValueMap? record))
        {
            original.TryGetMap(out ValueMap? before);
            for (int index = 0; index < record.Count; index++)
            {
                string name = record.KeyAt(index);
                record.ValueAt(index) = Restore(
                    record.ValueAt(index), before?[name] ?? Value.Null, Through(writes, depth, name), depth + 1);
            }
        }
        else if (value.TryGetList(out List<Value>? items))
        {
            original.TryGetList(out List<Value>? before);
            return items
                .Select((item, index) => Restore(item, before?.ElementAtOrDefault(index) ?? Value.Null, [], depth))
                .ToList();
        }

        if (!value.IsDouble)
        {
            return value;
        }

        LargeNumber? number = original.Reference is LargeNumber unmoved && unmoved.Nearest == value.AsDouble()
            ? unmoved
            : _byNearest.GetValueOrDefault(value.AsDouble());
        return number is null ? value : new Value(number, ValueKind.Opaque);
    }
}
