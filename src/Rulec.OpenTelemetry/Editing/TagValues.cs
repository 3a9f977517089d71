using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Functions.Ottl;

namespace Rulec.Services.Editing;

/// <summary>Goes between the objects that the SDK holds and the values that the OTLP exporter sends for them.</summary>
internal static class TagValues
{
    // The exporter sends a map that is deeper than this as its text.
    private const int MaxDepth = 3;

    public static Value ToValue(object? tag) => tag is string text ? text : ToValue(tag, depth: 0);

    /// <summary>A tag for a value, to take the place of another tag, if there is one.</summary>
    public static object? ToTag(Value value, object? original = null) => value.Kind switch
    {
        ValueKind.Null => null,
        ValueKind.Bool => value.AsBool(),
        ValueKind.Int => value.AsInt(),
        ValueKind.Double => value.AsDouble(),
        ValueKind.Bytes => value.AsBytes().Clone(),
        ValueKind.List => value.AsList().Select(ToItem).ToArray(),
        ValueKind.Map => TagMaps.Create(value.AsMap(), original),
        _ => OttlText.Display(value),
    };

    /// <summary>The text of an object, as a message or an exporter shows it.</summary>
    public static string ToText(object? tag) => Convert.ToString(tag, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Whether an object will be exported the same, however late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFixed(object? tag) => tag is string or int || IsOtherFixed(tag);

    /// <summary>
    /// What the exporter would send for an object now, in a form that the application cannot change. A batch is
    /// exported later, when the object may hold what no rule has seen.
    /// </summary>
    public static object? Fix(object? tag) => tag switch
    {
        _ when IsFixed(tag) => tag,
        string[] or int[] or long[] or double[] or bool[] => ((Array)tag).Clone(),
        _ => ToTag(ToValue(tag, depth: 0), tag),
    };

    private static bool IsOtherFixed(object? tag) => tag is long or bool or double or null
        or Guid or decimal or DateTime or DateTimeOffset or TimeSpan or DateOnly or TimeOnly or Enum
        or float or char or byte or sbyte or short or ushort or uint or ulong or nint or nuint
        or Half or Int128 or UInt128 or BigInteger;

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
        decimal or ulong or nint or nuint or Half or Int128 or UInt128 or BigInteger => Value.FromNumeral(ToText(tag)),
        Enum member => ToValue(member),

        // To the runtime, an array of sbyte is one of byte too.
        byte[] bytes when tag.GetType() == typeof(byte[]) => bytes,
        _ when TagMaps.PairsOf(tag) is { } pairs => depth < MaxDepth ? ToMap(pairs, depth + 1) : (Value)ToText(tag),
        Array { Rank: 1 } items => ToList(items),
        _ => ToText(tag),
    };

    private static Value ToValue(Enum member) =>
        Convert.ToDecimal(member, CultureInfo.InvariantCulture) is >= int.MinValue and <= int.MaxValue and var number
            ? Value.FromNamedNumber(member.ToString(), (int)number)
            : member.ToString();

    // The exporter sends a collection inside an array as its text.
    private static List<Value> ToList(Array items)
    {
        var list = new List<Value>(items.Length);
        foreach (object? item in items)
        {
            list.Add(IsFixed(item) ? ToValue(item) : ToText(item));
        }

        return list;
    }

    private static object? ToItem(Value value) =>
        value.Kind is ValueKind.List or ValueKind.Map or ValueKind.Bytes ? OttlText.Display(value) : ToTag(value);

    private static ValueMap ToMap(IEnumerable<KeyValuePair<string, object?>> pairs, int depth)
    {
        ValueMap map = [];
        foreach ((string? key, object? item) in pairs)
        {
            map[key ?? ""] = ToValue(item, depth);
        }

        return map;
    }
}
