using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rulec.Runtime.Objects;

/// <summary>Writes a value as the JSON that it stands for. It is public for source-generated serializers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueJsonConverter : JsonConverter<Value>
{
    public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadValue(ref reader);

    public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options) =>
        WriteValue(writer, value);

    // An element, since the reader may be in the middle of several buffers.
    internal static Value ReadValue(ref Utf8JsonReader reader) => Value.From(JsonElement.ParseValue(ref reader));

    internal static void WriteValue(Utf8JsonWriter writer, Value value)
    {
        if (value.TryGetMap(out ValueMap? map))
        {
            writer.WriteStartObject();
            foreach ((string name, Value field) in map)
            {
                writer.WritePropertyName(name);
                WriteValue(writer, field);
            }

            writer.WriteEndObject();
        }
        else if (value.TryGetList(out List<Value>? list))
        {
            writer.WriteStartArray();
            list.ForEach(item => WriteValue(writer, item));
            writer.WriteEndArray();
        }
        else
        {
            // Unlike raw text, an element is indented and escaped as the writer's options say.
            JsonElement.Parse(value.ToString()).WriteTo(writer);
        }
    }
}

/// <summary>Writes a map as a JSON object. It is public for source-generated serializers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueMapJsonConverter : JsonConverter<ValueMap>
{
    public override ValueMap Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ValueJsonConverter.ReadValue(ref reader).TryGetMap(out ValueMap? map) ? map : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, ValueMap value, JsonSerializerOptions options) =>
        ValueJsonConverter.WriteValue(writer, value);
}
