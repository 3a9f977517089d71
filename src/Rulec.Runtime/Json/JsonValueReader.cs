using System.Text;
using System.Text.Json;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Json;

/// <summary>Reads JSON into values. Bad JSON throws <see cref="JsonException"/>.</summary>
internal static class JsonValueReader
{
    public static Value Parse(string json, int maxDepth = RuleLimits.UsualDepth) =>
        Parse(Encoding.UTF8.GetBytes(json), maxDepth);

    public static Value Parse(ReadOnlySpan<byte> json, int maxDepth = RuleLimits.UsualDepth) =>
        Parse(json, maxDepth, keepsDigits: false);

    /// <summary>Gives each double its <see cref="Value.Digits"/>, which costs an allocation.</summary>
    public static Value ParseKeepingDigits(ReadOnlySpan<byte> json) =>
        Parse(json, RuleLimits.UsualDepth, keepsDigits: true);

    /// <inheritdoc cref="ParseKeepingDigits"/>
    public static void ParseObjectKeepingDigits(ReadOnlySpan<byte> json, ValueMap target, int maxDepth)
    {
        Utf8JsonReader reader = StartObject(json, maxDepth);
        ReadFields(ref reader, target, keepsDigits: true);
        Finish(ref reader);
    }

    /// <summary>Adds the fields of a JSON object to a map: all of them, or only those that are wanted.</summary>
    public static void ParseObject(
        ReadOnlySpan<byte> json, ValueMap target, FieldSelection? wanted = null, int maxDepth = RuleLimits.UsualDepth)
    {
        if (wanted is not null && maxDepth >= JsonSkimmer.MaxDepth && JsonSkimmer.TrySkim(json, target, wanted))
        {
            return;
        }

        Utf8JsonReader reader = StartObject(json, maxDepth);
        if (wanted is null)
        {
            ReadFields(ref reader, target, keepsDigits: false);
        }
        else
        {
            ReadWantedFields(ref reader, target, wanted);
        }

        Finish(ref reader);
    }

    /// <summary>Reads the value whose first token the reader is on, and leaves the reader on its last.</summary>
    public static Value Read(ref Utf8JsonReader reader) => Read(ref reader, keepsDigits: false);

    public static string ReadName(ref Utf8JsonReader reader) =>
        (reader.ValueIsEscaped ? null : KeyPool.Find(reader.ValueSpan)) ?? ReadString(ref reader);

    /// <summary>Reads a string. Bytes that are not UTF-8, and halves of surrogate pairs, become U+FFFD.</summary>
    public static string ReadString(ref Utf8JsonReader reader) =>
        reader.ValueIsEscaped ? JsonEscapes.Decode(reader.ValueSpan) : Encoding.UTF8.GetString(reader.ValueSpan);

    private static Value Parse(ReadOnlySpan<byte> json, int maxDepth, bool keepsDigits)
    {
        Utf8JsonReader reader = Start(json, maxDepth);
        Value value = Read(ref reader, keepsDigits);
        Finish(ref reader);
        return value;
    }

    private static Value Read(ref Utf8JsonReader reader, bool keepsDigits) => reader.TokenType switch
    {
        JsonTokenType.StartObject => ReadFields(ref reader, [], keepsDigits),
        JsonTokenType.StartArray => ReadItems(ref reader, keepsDigits),
        JsonTokenType.String => Value.FromJsonString(ReadString(ref reader)),
        JsonTokenType.Number => ReadNumber(ref reader, keepsDigits),
        JsonTokenType.True => true,
        JsonTokenType.False => false,
        _ => Value.Null,
    };

    private static Utf8JsonReader StartObject(ReadOnlySpan<byte> json, int maxDepth)
    {
        Utf8JsonReader reader = Start(json, maxDepth);
        return reader.TokenType == JsonTokenType.StartObject
            ? reader
            : throw new JsonException("expected a JSON object");
    }

    private static Utf8JsonReader Start(ReadOnlySpan<byte> json, int maxDepth)
    {
        var reader = new Utf8JsonReader(
            Utf8Text.WithoutByteOrderMark(json),
            new JsonReaderOptions { MaxDepth = maxDepth });
        reader.Read();
        return reader;
    }

    // The reader throws if anything but white space follows the value.
    private static void Finish(ref Utf8JsonReader reader) => reader.Read();

    private static ValueMap ReadFields(ref Utf8JsonReader reader, ValueMap map, bool keepsDigits)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = ReadName(ref reader);
            reader.Read();
            map[name] = Read(ref reader, keepsDigits);
        }

        return map;
    }

    private static void ReadWantedFields(ref Utf8JsonReader reader, ValueMap map, FieldSelection wanted)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (wanted.Find(ref reader) is { } key)
            {
                reader.Read();
                map[key] = Read(ref reader);
            }
            else
            {
                reader.Skip();
            }
        }
    }

    private static List<Value> ReadItems(ref Utf8JsonReader reader, bool keepsDigits)
    {
        List<Value> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(Read(ref reader, keepsDigits));
        }

        return items;
    }

    private static Value ReadNumber(ref Utf8JsonReader reader, bool keepsDigits)
    {
        if (reader.TryGetInt64(out long signed))
        {
            return signed;
        }

        if (reader.TryGetUInt64(out ulong unsigned))
        {
            return Value.FromUInt(unsigned);
        }

        double number = reader.GetDouble();
        return keepsDigits ? Value.FromDigits(number, Encoding.UTF8.GetString(reader.ValueSpan)) : number;
    }
}
