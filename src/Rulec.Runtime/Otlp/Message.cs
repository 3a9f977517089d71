using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// The fields of one OTLP message, and where a <typeparamref name="T"/> keeps each. It writes by walking the JSON that
/// it read, so that order, spelling and unknown fields last.
/// </summary>
internal sealed class Message<T>
{
    private readonly List<Field> _fields = [];

    /// <summary>A field that holds a value.</summary>
    public Message<T> With(string name, Codec codec, Func<T, Value> get, Action<T, Value> set) =>
        Add(name, (target, json) => set(target, codec.Decode(json)), (writer, target, origin) =>
        {
            Value value = get(target);
            if (codec.TryCopy(writer, value, origin))
            {
                return true;
            }

            if (value.IsNull || value == codec.Default)
            {
                return false;
            }

            codec.Encode(writer, value, origin);
            return true;
        });

    /// <summary>A field that holds a message, which is left out if it was absent and is still empty.</summary>
    public Message<T> WithPart<TPart>(string name, Message<TPart> message, Func<T, TPart> get) =>
        Add(name, (target, json) => message.Read(get(target), json), (writer, target, origin) =>
            message.Write(writer, get(target), origin) || origin.ValueKind == JsonValueKind.Object);

    /// <summary>One of several messages, of which the target holds one at a time.</summary>
    public Message<T> WithChoice(string name, Message<T> message, Func<T, bool> isChosen, Action<T> choose)
    {
        return Add(name, ReadChoice, WriteChoice);

        void ReadChoice(T target, JsonElement json)
        {
            choose(target);
            message.Read(target, json);
        }

        bool WriteChoice(OtlpWriter writer, T target, JsonElement origin)
        {
            if (isChosen(target))
            {
                message.Write(writer, target, origin);
            }

            return isChosen(target);
        }
    }

    /// <summary>A field that holds any number of messages.</summary>
    public Message<T> WithList<TItem>(string name, Message<TItem> message, Func<T, List<TItem>> get)
        where TItem : IMessage, new()
    {
        return Add(name, ReadItems, WriteItems);

        void ReadItems(T target, JsonElement array)
        {
            foreach (JsonElement json in Codec.ItemsOf(array))
            {
                var item = new TItem { Origin = json };
                message.Read(item, json);
                get(target).Add(item);
            }
        }

        bool WriteItems(OtlpWriter writer, T target, JsonElement origin)
        {
            writer.Text.Append('[');
            foreach (TItem item in get(target))
            {
                writer.Next();
                message.Write(writer, item, item.Origin);
            }

            writer.Text.Append(']');
            return get(target).Count > 0 || origin.ValueKind == JsonValueKind.Array;
        }
    }

    public void Read(T target, JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new FormatException("an object");
        }

        foreach (JsonProperty property in json.EnumerateObject())
        {
            if (property.Value.ValueKind != JsonValueKind.Null && IndexOf(property) is >= 0 and int index)
            {
                ReadField(_fields[index], target, property.Value);
            }
        }
    }

    /// <summary>Writes an object, and says whether it has any member.</summary>
    public bool Write(OtlpWriter writer, T target, JsonElement origin)
    {
        int emptyLength = writer.Text.Append('{').Length;
        Span<bool> isWritten = stackalloc bool[_fields.Count];
        if (origin.ValueKind == JsonValueKind.Object && !writer.IsCanonical)
        {
            Rewrite(writer, target, origin, isWritten);
        }

        for (int index = 0; index < _fields.Count; index++)
        {
            if (!isWritten[index])
            {
                int start = writer.Text.Length;
                writer.Next().AppendJsonString(_fields[index].Name).Append(':');
                Finish(writer, start, _fields[index].Write(writer, target, default));
            }
        }

        bool hasMembers = writer.Text.Length > emptyLength;
        writer.Text.Append('}');
        return hasMembers;
    }

    private static void ReadField(Field field, T target, JsonElement json)
    {
        try
        {
            field.Read(target, json);
        }
        catch (FormatException expected)
        {
            throw new JsonException($"not valid OTLP: expected {expected.Message} in '{field.Name}'");
        }
    }

    private static void Finish(OtlpWriter writer, int start, bool isPresent)
    {
        if (!isPresent)
        {
            writer.Text.Length = start;
        }
    }

    private void Rewrite(OtlpWriter writer, T target, JsonElement origin, Span<bool> isWritten)
    {
        foreach (JsonProperty property in origin.EnumerateObject())
        {
            int index = IndexOf(property);
            if (index < 0)
            {
                writer.CopyName(property);
                writer.Copy(property.Value);
            }
            else if (!isWritten[index])
            {
                isWritten[index] = true;
                int start = writer.Text.Length;
                writer.CopyName(property);
                Finish(writer, start, _fields[index].Write(writer, target, property.Value));
            }
        }
    }

    private int IndexOf(JsonProperty property)
    {
        ReadOnlySpan<byte> name = JsonMarshal.GetRawUtf8PropertyName(property);
        if (name.Contains((byte)'\\'))
        {
            name = Encoding.UTF8.GetBytes(JsonEscapes.Decode(name));
        }

        for (int index = 0; index < _fields.Count; index++)
        {
            if (Ascii.Equals(name, _fields[index].Name) || Ascii.Equals(name, _fields[index].SnakeName))
            {
                return index;
            }
        }

        return -1;
    }

    private Message<T> Add(string name, Action<T, JsonElement> read, Func<OtlpWriter, T, JsonElement, bool> write)
    {
        _fields.Add(new Field(name, JsonNamingPolicy.SnakeCaseLower.ConvertName(name), read, write));
        return this;
    }

    /// <summary>
    /// Its <c>Write</c> is given the JSON that the field had, and gives false to leave the field out.
    /// </summary>
    private sealed record Field(
        string Name, string SnakeName, Action<T, JsonElement> Read, Func<OtlpWriter, T, JsonElement, bool> Write);
}
