using System.ComponentModel;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Makes the values that OTTL has literals for, and checks values on their way into telemetry.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class OttlValues
{
    // OTLP/JSON spends four levels on each level of a map, and what a rule builds must be readable again.
    private const int MaxDepth = (JsonValueReader.MaxDepth / 4) - 4;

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

    /// <summary>A double. Where OTTL asks for one, an integer will not do.</summary>
    public static double ExpectDouble(Value value, ErrorSink errors) =>
        value.TryGetDouble(out double number)
            ? number
            : Expect.Mismatch<double>("a floating-point number", value, errors);

    /// <summary>A copy that an attribute can hold, or null after a failure.</summary>
    /// <param name="value">The value.</param>
    /// <param name="depth">How many maps and lists will lie around it.</param>
    /// <param name="errors">Fails for a time, a duration or an id, and for a nesting without end.</param>
    internal static Value Storable(Value value, int depth, ErrorSink errors) => value.Kind switch
    {
        _ when depth > MaxDepth => errors.Fail("the value is nested too deeply to be stored"),
        ValueKind.List => StorableList(value.AsList(), depth, errors),
        ValueKind.Map => StorableMap(value.AsMap(), depth, errors),
        ValueKind.Time => errors.Fail("a time cannot be stored here; convert it with UnixNano or FormatTime"),
        ValueKind.Duration => errors.Fail("a duration cannot be stored here; convert it with Nanoseconds or Seconds"),
        ValueKind.Opaque when value.Reference is OttlId =>
            errors.Fail("an id cannot be stored here; add .string to its path"),
        ValueKind.Opaque => errors.Fail("this part of the telemetry cannot be stored here"),
        _ => value,
    };

    private static Value StorableList(List<Value> list, int depth, ErrorSink errors)
    {
        var copy = new List<Value>(list.Count);
        foreach (Value item in list)
        {
            copy.Add(Storable(item, depth + 1, errors));
        }

        return errors.HasFailed ? Value.Null : copy;
    }

    private static Value StorableMap(ValueMap map, int depth, ErrorSink errors)
    {
        var copy = new ValueMap(map.Count);
        foreach ((string key, Value item) in map)
        {
            copy.Append(key, Storable(item, depth + 1, errors));
        }

        return errors.HasFailed ? Value.Null : copy;
    }
}
