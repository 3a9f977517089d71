using System.Collections;
using System.Globalization;
using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Objects;

/// <summary>
/// Copies an object by its run-time type. Scalars, JSON documents and plain collections need no reflection; the rest
/// goes through the serializer.
/// </summary>
/// <param name="walk">Bounds the copy, and takes its failure.</param>
/// <param name="options">The caller's own, or null for the web defaults.</param>
internal readonly struct ObjectReader(ObjectWalk walk, JsonSerializerOptions? options)
{
    /// <summary>Whether times, durations and addresses have kinds of their own, and are not text.</summary>
    public bool KnowsTimes { get; init; }

    public bool KnowsBytes { get; init; }

    public Value Read(object? item) => item switch
    {
        null => Value.Null,
        Value { Kind: ValueKind.List or ValueKind.Map } container => Read(container.Reference),
        Value scalar => scalar,
        ValueMap map => ReadEntries(map, map),
        JsonElement element => Read(element),
        JsonValue scalar => Read(scalar.GetValue<object>()),
        JsonObject record => ReadEntries(record, record),
        JsonArray list => ReadItems(list, list),
        _ when HasOwnForm(item.GetType()) => Serialize(item),
        _ => ReadTime(item) ?? ReadScalar(item) ?? ReadCollection(item) ?? Serialize(item),
    };

    public Value Read(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Undefined => Value.Null,
        JsonValueKind.Object => ReadEntries(
            element, element.EnumerateObject().Select(field => KeyValuePair.Create(field.Name, field.Value))),
        JsonValueKind.Array => ReadItems(element, element.EnumerateArray()),
        _ => JsonValueReader.Parse(JsonMarshal.GetRawUtf8Value(element)),
    };

    private static IEnumerable<KeyValuePair<string, object?>> EntriesOf(IDictionary dictionary)
    {
        foreach (DictionaryEntry entry in dictionary)
        {
            yield return KeyValuePair.Create(ObjectValues.KeyText(entry.Key), entry.Value);
        }
    }

    private bool HasOwnForm(Type type) =>
        (!type.IsPrimitive && type != typeof(string) && type.IsDefined(typeof(JsonConverterAttribute), inherit: false))
        || (options is not null
            && (options.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString)
                || options.Converters.Any(converter => converter.CanConvert(type))));

    private Value? ReadTime(object item) => item switch
    {
        DateTime time => KnowsTimes ? ObjectValues.ToValue(time) : ObjectValues.ToText(time),
        DateTimeOffset time => KnowsTimes ? ObjectValues.ToValue(time) : ObjectValues.ToText(time),
        TimeSpan duration => KnowsTimes ? ObjectValues.ToValue(duration) : ObjectValues.ToText(duration),
        IPAddress address => KnowsTimes ? ObjectValues.ToValue(address) : ObjectValues.ToText(address),
        IPNetwork subnet => KnowsTimes ? ObjectValues.ToValue(subnet) : ObjectValues.ToText(subnet),
        _ => default(Value?),
    };

    private Value? ReadScalar(object item) => item switch
    {
        string text => (Value)text,
        bool flag => (Value)flag,
        double number => (Value)number,
        float number => (Value)ObjectValues.ToDouble(number),
        decimal number => ObjectValues.ToValue(number),
        ulong number => ObjectValues.ToValue(number),
        long or int or short or sbyte or uint or ushort or byte or Enum =>
            ObjectValues.ToValue(Convert.ToDecimal(item, CultureInfo.InvariantCulture)),
        byte[] bytes when item.GetType() == typeof(byte[]) => KnowsBytes ? (Value)bytes : ObjectValues.ToText(bytes),
        char character => (Value)ObjectValues.ToText(character),
        Guid id => (Value)ObjectValues.ToText(id),
        DateOnly date => (Value)ObjectValues.ToText(date),
        TimeOnly time => (Value)ObjectValues.ToText(time),
        Uri address => (Value)ObjectValues.ToText(address),
        Version version => (Value)ObjectValues.ToText(version),
        _ => default(Value?),
    };

    // Another enumerable may be a dictionary of some other kind, which only the serializer can tell.
    private Value? ReadCollection(object item) => item switch
    {
        _ when options?.DictionaryKeyPolicy is not null => default(Value?),
        IEnumerable<KeyValuePair<string, object?>> entries and (IDictionary<string, object?> or IDictionary) =>
            ReadEntries(item, entries),
        IDictionary dictionary => ReadEntries(item, EntriesOf(dictionary)),
        IList or IEnumerable<string> or IEnumerable<object> => ReadItems(item, ((IEnumerable)item).Cast<object?>()),
        _ => default(Value?),
    };

    private Value ReadEntries<T>(object container, IEnumerable<KeyValuePair<string, T>> entries)
    {
        if (!walk.Enter(container))
        {
            return Value.Null;
        }

        ValueMap map = [];
        using IEnumerator<KeyValuePair<string, T>> entry = entries.GetEnumerator();
        while (entry.MoveNext() && walk.TakePart())
        {
            map[entry.Current.Key] = Read(entry.Current.Value);
        }

        return walk.Leave(map);
    }

    private Value ReadItems<T>(object container, IEnumerable<T> items)
    {
        if (!walk.Enter(container))
        {
            return Value.Null;
        }

        List<Value> list = [];
        using IEnumerator<T> item = items.GetEnumerator();
        while (item.MoveNext() && walk.TakePart())
        {
            list.Add(Read(item.Current));
        }

        return walk.Leave(list);
    }

    private Value Serialize(object item) => JsonBridge.ToValue(item, options, walk);
}
