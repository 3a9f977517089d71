using System.Globalization;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Services.Editing;

/// <summary>Goes between the objects that the SDK holds and the values that a Collector would get for them.</summary>
internal static class TagValues
{
    // A collection may hold itself. The OTLP exporter gives up sooner.
    private const int MaxDepth = 8;

    public static Value ToValue(object? tag) => tag is string text ? text : ToValue(tag, depth: 0);

    public static object? ToTag(Value value) => value.Kind switch
    {
        ValueKind.Null => null,
        ValueKind.Bool => value.AsBool(),
        ValueKind.Int => value.AsInt(),
        ValueKind.Double => value.AsDouble(),
        ValueKind.Bytes => value.AsBytes().Clone(),
        ValueKind.List => value.AsList().Select(ToTag).ToArray(),
        ValueKind.Map => value.AsMap().Select(entry => KeyValuePair.Create(entry.Key, ToTag(entry.Value))).ToList(),
        _ => OttlText.Display(value),
    };

    /// <summary>The text of an object, as a message or an exporter shows it.</summary>
    public static string ToText(object? tag) => Convert.ToString(tag, CultureInfo.InvariantCulture) ?? "";

    private static Value ToValue(object? tag, int depth) => tag switch
    {
        null => Value.Null,
        string text => text,
        int number => (Value)(long)number,
        long number => (Value)number,
        bool flag => (Value)flag,
        double number => (Value)number,
        float number => (Value)(double)number,
        byte or sbyte or short or ushort or uint => (Value)Convert.ToInt64(tag, CultureInfo.InvariantCulture),
        byte[] bytes => bytes,
        IEnumerable<KeyValuePair<string, object?>> pairs when depth < MaxDepth => ToMap(pairs, depth + 1),
        Array items when depth < MaxDepth => ToList(items, depth + 1),
        _ => ToText(tag),
    };

    private static List<Value> ToList(Array items, int depth)
    {
        var list = new List<Value>(items.Length);
        foreach (object? item in items)
        {
            list.Add(ToValue(item, depth));
        }

        return list;
    }

    private static ValueMap ToMap(IEnumerable<KeyValuePair<string, object?>> pairs, int depth)
    {
        ValueMap map = [];
        foreach ((string key, object? item) in pairs)
        {
            map[key] = ToValue(item, depth);
        }

        return map;
    }
}
