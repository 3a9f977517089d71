using Rulec.Telemetry;

namespace Rulec.Server.Judging;

/// <summary>
/// The bytes of a waiting span: the versions of the rules that it was cut down for, its id, its name, and the
/// attributes
/// that those versions read. Nodes of different releases share these bytes, so a change needs new keys in Redis.
/// </summary>
internal static class SpanCodec
{
    public static void Write(BinaryWriter writer, SpanData span, IReadOnlyList<long> versions, ValueMap attributes)
    {
        WriteEach(writer, versions, writer.Write);
        WriteBytes(writer, span.SpanId);
        writer.Write(span.Name);
        WriteMap(writer, attributes);
    }

    public static (SpanData Span, List<long> Versions) Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        List<long> versions = ReadEach(reader, reader.ReadInt64);
        var span = new SpanData { SpanId = ReadBytes(reader), Name = reader.ReadString() };
        ReadMap(reader, span.Attributes);
        return (span, versions);
    }

    private static void WriteEach<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        for (int index = 0; index < items.Count; index++)
        {
            write(items[index]);
        }
    }

    private static void WriteBytes(BinaryWriter writer, byte[] bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    private static void WriteMap(BinaryWriter writer, ValueMap map)
    {
        writer.Write7BitEncodedInt(map.Count);
        foreach ((string key, Value value) in map)
        {
            writer.Write(key);
            WriteValue(writer, value);
        }
    }

    // These are all the kinds that OTLP has.
    private static void WriteValue(BinaryWriter writer, Value value)
    {
        writer.Write((byte)value.Kind);
        switch (value.Kind)
        {
            case ValueKind.Bool:
                writer.Write(value.AsBool());
                break;
            case ValueKind.Int:
                writer.Write7BitEncodedInt64(value.AsInt());
                break;
            case ValueKind.Double:
                writer.Write(value.AsDouble());
                break;
            case ValueKind.String:
                writer.Write(value.AsString());
                break;
            case ValueKind.Bytes:
                WriteBytes(writer, value.AsBytes());
                break;
            case ValueKind.List:
                WriteList(writer, value.AsList());
                break;
            case ValueKind.Map:
                WriteMap(writer, value.AsMap());
                break;
        }
    }

    private static void WriteList(BinaryWriter writer, List<Value> items) =>
        WriteEach(writer, items, item => WriteValue(writer, item));

    private static List<T> ReadEach<T>(BinaryReader reader, Func<T> read)
    {
        List<T> items = [];
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            items.Add(read());
        }

        return items;
    }

    private static byte[] ReadBytes(BinaryReader reader) => reader.ReadBytes(reader.Read7BitEncodedInt());

    private static ValueMap ReadMap(BinaryReader reader, ValueMap map)
    {
        for (int left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            map.Append(reader.ReadString(), ReadValue(reader));
        }

        return map;
    }

    private static Value ReadValue(BinaryReader reader) => (ValueKind)reader.ReadByte() switch
    {
        ValueKind.Bool => reader.ReadBoolean(),
        ValueKind.Int => reader.Read7BitEncodedInt64(),
        ValueKind.Double => reader.ReadDouble(),
        ValueKind.String => reader.ReadString(),
        ValueKind.Bytes => ReadBytes(reader),
        ValueKind.List => ReadEach(reader, () => ReadValue(reader)),
        ValueKind.Map => ReadMap(reader, []),
        _ => Value.Null,
    };
}
