using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>OTLP's <c>AnyValue</c>, and the lists of <c>KeyValue</c> that hold attributes.</summary>
internal static class AnyValues
{
    public static readonly Codec Any = new(Value.Null, json => ReadAny(json), WriteAny);

    public static readonly Codec Map = new(new ValueMap(), json => ReadMap(json), WriteMap);

    private static readonly Message<Entry> AnyValue = new Message<Entry>()
        .WithKind("stringValue", ValueKind.String, Scalars.String)
        .WithKind("boolValue", ValueKind.Bool, Scalars.Bool)
        .WithKind("intValue", ValueKind.Int, Scalars.Int64)
        .WithKind("doubleValue", ValueKind.Double, Scalars.Double)
        .WithKind("bytesValue", ValueKind.Bytes, Scalars.Bytes)
        .WithContainer("arrayValue", Any.Repeated())
        .WithContainer("kvlistValue", Map);

    private static readonly Message<Entry> KeyValue = new Message<Entry>()
        .With("key", Scalars.Key.Optional, entry => entry.Key, (entry, key) => entry.Key = key.AsString())
        .WithChoice("value", AnyValue, isChosen: _ => true, choose: entry => entry.Value = Value.Null);

    /// <summary>A field of attributes.</summary>
    public static Message<T> WithMap<T>(this Message<T> message, string name, Func<T, ValueMap> get) =>
        message.With(name, Map, target => get(target), (target, read) => get(target).SetAll(read.AsMap()));

    private static Message<Entry> WithKind(this Message<Entry> message, string name, ValueKind kind, Codec codec) =>
        message.With(name, codec.Optional, entry => entry.Value.Kind == kind ? entry.Value : Value.Null, Store);

    private static Message<Entry> WithContainer(this Message<Entry> message, string name, Codec codec) =>
        message.WithChoice(
            name,
            new Message<Entry>().With("values", codec, entry => entry.Value, Store),
            entry => entry.Value.Kind == codec.Default.Kind,
            entry => entry.Value = codec.Default.DeepCopy());

    private static void Store(Entry entry, Value value) => entry.Value = value;

    private static Value ReadAny(JsonElement json)
    {
        var entry = new Entry();
        AnyValue.Read(entry, json);
        return entry.Value;
    }

    private static void WriteAny(OtlpWriter writer, Value value, JsonElement origin) =>
        AnyValue.Write(writer, new Entry { Value = value }, origin);

    private static Entry ReadEntry(JsonElement json)
    {
        var entry = new Entry { Origin = json };
        KeyValue.Read(entry, json);
        return entry;
    }

    // Of a repeated key, rules see the first, as they do in the Collector.
    private static ValueMap ReadMap(JsonElement array)
    {
        ValueMap map = [];
        foreach (JsonElement json in Codec.ItemsOf(array))
        {
            Entry entry = ReadEntry(json);
            if (map.IndexOf(entry.Key) < 0)
            {
                map.Append(entry.Key, entry.Value);
            }
        }

        return map;
    }

    private static void WriteMap(OtlpWriter writer, Value map, JsonElement origin)
    {
        IEnumerable<JsonElement> origins = origin.ValueKind == JsonValueKind.Array ? origin.EnumerateArray() : [];
        ILookup<string, Entry> before = origins.Select(ReadEntry).ToLookup(entry => entry.Key);
        IEnumerable<KeyValuePair<string, Value>> entries =
            writer.IsCanonical ? map.AsMap().OrderBy(entry => entry.Key, StringComparer.Ordinal) : map.AsMap();

        writer.Text.Append('[');
        foreach ((string key, Value value) in entries)
        {
            Entry? first = before[key].FirstOrDefault();
            if (first is not null && first.Value == value)
            {
                CopyAll(writer, before[key]);
            }
            else
            {
                writer.Next();
                KeyValue.Write(writer, new Entry { Key = key, Value = value }, first?.Origin ?? default);
            }
        }

        writer.Text.Append(']');
    }

    private static void CopyAll(OtlpWriter writer, IEnumerable<Entry> entries)
    {
        foreach (Entry entry in entries)
        {
            writer.Next();
            writer.Copy(entry.Origin);
        }
    }

    /// <summary>A <c>KeyValue</c>, or an <c>AnyValue</c> alone.</summary>
    private sealed class Entry
    {
        public string Key { get; set; } = "";

        public Value Value { get; set; }

        public JsonElement Origin { get; init; }
    }
}
