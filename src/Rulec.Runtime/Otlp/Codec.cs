using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>How one protobuf type is written in OTLP/JSON.</summary>
/// <param name="Default">What an absent field holds.</param>
/// <param name="Decode">Throws <see cref="FormatException"/>, whose message is what the JSON should have been.</param>
/// <param name="Encode">Is given the JSON that the value replaces, if any, to keep what it can of that.</param>
internal sealed record Codec(
    Value Default, Func<JsonElement, Value> Decode, Action<OtlpWriter, Value, JsonElement> Encode)
{
    /// <summary>The same type where an absent field differs from a zero.</summary>
    public Codec Optional => this with { Default = Value.Null };

    public static JsonElement.ArrayEnumerator ItemsOf(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? json.EnumerateArray() : throw new FormatException("an array");

    /// <summary>A repeated field of this type.</summary>
    public Codec Repeated() => new(new List<Value>(), json => ItemsOf(json).Select(Read).ToList(), EncodeItems);

    public Value Read(JsonElement json) => json.ValueKind == JsonValueKind.Null ? Default.DeepCopy() : Decode(json);

    /// <summary>Writes the JSON that the value was read from, unless the value has changed.</summary>
    public void Write(OtlpWriter writer, Value value, JsonElement origin)
    {
        if (!TryCopy(writer, value, origin))
        {
            Encode(writer, value, origin);
        }
    }

    public bool TryCopy(OtlpWriter writer, Value value, JsonElement origin)
    {
        bool isUnchanged = origin.ValueKind != JsonValueKind.Undefined && Read(origin) == value;
        if (isUnchanged)
        {
            writer.Copy(origin);
        }

        return isUnchanged;
    }

    private void EncodeItems(OtlpWriter writer, Value list, JsonElement origin)
    {
        JsonElement[] origins = origin.ValueKind == JsonValueKind.Array ? [.. origin.EnumerateArray()] : [];
        writer.Text.Append('[');
        foreach ((int index, Value item) in list.AsList().Index())
        {
            writer.Next();
            Write(writer, item, origins.ElementAtOrDefault(index));
        }

        writer.Text.Append(']');
    }
}
