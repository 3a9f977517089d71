using System.Text;
using System.Text.Json;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Json;

/// <summary>Reads JSON into values. Bad JSON throws <see cref="JsonException"/>.</summary>
internal static class JsonValueReader
{
    public static Value Parse(string json, int maxDepth = RuleLimits.UsualDepth) =>
        Parse(Encoding.UTF8.GetBytes(json), maxDepth);

    public static Value Parse(ReadOnlySpan<byte> json, int maxDepth = RuleLimits.UsualDepth)
    {
        Utf8JsonReader reader = Start(json, maxDepth);
        Value value = Read(ref reader);
        Finish(ref reader);
        return value;
    }

    /// <summary>Adds the fields of a JSON object to a map: all of them, or only those that are wanted.</summary>
    public static void ParseObject(
        ReadOnlySpan<byte> json, ValueMap target, FieldSelection? wanted = null, int maxDepth = RuleLimits.UsualDepth)
    {
        if (wanted is not null && maxDepth >= JsonSkimmer.MaxDepth && JsonSkimmer.TrySkim(json, target, wanted))
        {
            return;
        }

        Utf8JsonReader reader = Start(json, maxDepth);
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("expected a JSON object");
        }

        if (wanted is null)
        {
            ReadFields(ref reader, target);
        }
        else
        {
            ReadWantedFields(ref reader, target, wanted);
        }

        Finish(ref reader);
    }

    /// <summary>Reads the value whose first token the reader is on, and leaves the reader on its last.</summary>
    public static Value Read(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.StartObject => ReadFields(ref reader, []),
        JsonTokenType.StartArray => ReadItems(ref reader),
        JsonTokenType.String => ReadString(ref reader),
        JsonTokenType.Number => ReadNumber(ref reader),
        JsonTokenType.True => true,
        JsonTokenType.False => false,
        _ => Value.Null,
    };

    public static string ReadName(ref Utf8JsonReader reader) =>
        (reader.ValueIsEscaped ? null : KeyPool.Find(reader.ValueSpan)) ?? ReadString(ref reader);

    /// <summary>Reads a string. Bytes that are not UTF-8, and halves of surrogate pairs, become U+FFFD.</summary>
    public static string ReadString(ref Utf8JsonReader reader) =>
        reader.ValueIsEscaped ? JsonEscapes.Decode(reader.ValueSpan) : Encoding.UTF8.GetString(reader.ValueSpan);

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

    private static ValueMap ReadFields(ref Utf8JsonReader reader, ValueMap map)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = ReadName(ref reader);
            reader.Read();
            map[name] = Read(ref reader);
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

    private static List<Value> ReadItems(ref Utf8JsonReader reader)
    {
        List<Value> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(Read(ref reader));
        }

        return items;
    }

    private static Value ReadNumber(ref Utf8JsonReader reader)
    {
        if (reader.TryGetInt64(out long signed))
        {
            return signed;
        }

        return reader.TryGetUInt64(out ulong unsigned) ? Value.FromUInt(unsigned) : reader.GetDouble();
    }
}
