using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Makes the values that OTTL has literals for, and checks values on their way into telemetry.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OttlValues
{
    // OTLP/JSON spends four levels on each level of a map, and what a rule builds must be readable again.
    private const int JsonLevelsPerMap = 4;
    private const int JsonLevelsAround = 16;

    public static byte[] Bytes(string hex) => Convert.FromHexString(hex);

    public static List<Value> List(Value[] items) => [.. items];

    public static ValueMap Map(string[] keys, Value[] values)
    {
        var map = new ValueMap(keys.Length);
        for (int index = 0; index < keys.Length; index++)
        {
            map[keys[index]] = values[index];
        }

        return map;
    }

    /// <summary>Hides a value's type from the compiler.</summary>
    public static Value Untyped(Value value) => value;

    /// <summary>The same text, unless it is longer than a rule may build.</summary>
    public static string Bounded(string text, ErrorSink errors) =>
        text?.Length > errors.Limits.TextLength ? OttlText.FailAsTooLong(errors) : text!;

    public static Value Bounded(Value value, ErrorSink errors) =>
        value.TryGetString(out string? text) ? Bounded(text, errors) : value;

    /// <summary>The same list, unless it is larger than a rule may build.</summary>
    public static List<Value> Weighed(List<Value> list, ErrorSink errors) =>
        StoreLimit.Allows(Value.Null, list, errors) ? list : [];

    public static ValueMap Weighed(ValueMap map, ErrorSink errors) =>
        StoreLimit.Allows(Value.Null, map, errors) ? map : [];

    /// <summary>A double. Where OTTL asks for one, an integer will not do.</summary>
    public static double ExpectDouble(Value value, ErrorSink errors) =>
        value.TryGetDouble(out double number)
            ? number
            : Expect.Mismatch<double>("a floating-point number", value, errors);

    /// <summary>A copy that an attribute can hold, or null after a failure.</summary>
    /// <param name="value">The value.</param>
    /// <param name="depth">How many maps and lists will lie around it.</param>
    /// <param name="errors">Fails for a time, a duration or an id, and for a nesting without end.</param>
    internal static Value Storable(Value value, int depth, ErrorSink errors)
    {
        int jsonLevels = Math.Max(errors.Limits.UsableDepth, RuleLimits.UsualDepth);
        return Copy(value, ((jsonLevels - JsonLevelsAround) / JsonLevelsPerMap) - depth, errors);
    }

    private static Value Copy(Value value, int levelsLeft, ErrorSink errors) => value.Kind switch
    {
        _ when levelsLeft < 0 => errors.Fail("the value is nested too deeply to be stored"),
        ValueKind.List => StorableList(value.AsList(), levelsLeft, errors),
        ValueKind.Map => StorableMap(value.AsMap(), levelsLeft, errors),
        ValueKind.Time => errors.Fail("a time cannot be stored here; convert it with UnixNano or FormatTime"),
        ValueKind.Duration => errors.Fail("a duration cannot be stored here; convert it with Nanoseconds or Seconds"),
        ValueKind.Opaque when value.Reference is OttlId =>
            errors.Fail("an id cannot be stored here; add .string to its path"),
        ValueKind.Opaque => errors.Fail("this part of the telemetry cannot be stored here"),
        _ => value,
    };

    private static Value StorableList(List<Value> list, int levelsLeft, ErrorSink errors)
    {
        var copy = new List<Value>(list.Count);
        foreach (Value item in list)
        {
            copy.Add(Copy(item, levelsLeft - 1, errors));
        }

        return errors.HasFailed ? Value.Null : copy;
    }

    private static Value StorableMap(ValueMap map, int levelsLeft, ErrorSink errors)
    {
        var copy = new ValueMap(map.Count);
        foreach ((string key, Value item) in map)
        {
            copy.Append(key, Copy(item, levelsLeft - 1, errors));
        }

        return errors.HasFailed ? Value.Null : copy;
    }
}
