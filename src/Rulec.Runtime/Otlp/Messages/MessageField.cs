using System.Text;
using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>A field of an OTLP message, as both encodings know it.</summary>
internal sealed class MessageField(int number, string name, FieldType type)
{
    public MessageField(int number, string name, Message message)
        : this(number, name, FieldType.Message) => Message = message;

    public int Number { get; } = number;

    /// <summary>The name in JSON.</summary>
    public string Name { get; } = name;

    /// <summary>The name as JSON starts a member with it, in quotes and with a colon.</summary>
    public byte[] JsonLabel { get; } = Encoding.UTF8.GetBytes("\"" + name + "\":");

    public FieldType Type { get; } = type;

    public WireType WireType { get; } = type switch
    {
        FieldType.Message or FieldType.String or FieldType.Bytes => WireType.Delimited,
        FieldType.TraceId or FieldType.SpanId => WireType.Delimited,
        FieldType.Fixed32 => WireType.Fixed32,
        FieldType.Fixed64 or FieldType.SFixed64 or FieldType.Double => WireType.Fixed64,
        _ => WireType.Varint,
    };

    public uint Tag => ((uint)Number << 3) | (uint)WireType;

    /// <summary>How many bytes it has if it is an id that is set, and otherwise 0.</summary>
    public int IdLength { get; } = type switch
    {
        FieldType.TraceId => OtlpIds.TraceLength,
        FieldType.SpanId => OtlpIds.SpanLength,
        _ => 0,
    };

    /// <summary>What it holds, if that is a message.</summary>
    public Message? Message { get; }

    /// <summary>The names of an enum's numbers, from 0 on.</summary>
    public string[] EnumNames { get; init; } = [];

    public bool IsRepeated { get; init; }

    /// <summary>Whether a zero differs from no value.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether it excludes the others of its message that say so. No message has two such groups.</summary>
    public bool IsOneOf { get; init; }

    /// <summary>Whether it leads to items or to parts of them, and so is read whichever fields a rule names.</summary>
    public bool IsStructure { get; init; }

    /// <summary>Whether finding it shows that bytes are of its signal, and do not just happen to fit.</summary>
    public bool IsTelltale { get; init; }

    /// <summary>The name that it had in JSON before OTLP 0.15, if that differs.</summary>
    public string? OldName { get; init; }

    /// <summary>The number that it had for a time, or 0.</summary>
    public int OldNumber { get; init; }

    /// <summary>The last part of the path by which rules name it.</summary>
    public string PathName
    {
        get => field ??= SnakeCase(Name).Replace("_unix_nano", "", StringComparison.Ordinal);
        init;
    }

    /// <summary>Its place among the fields of its message.</summary>
    public int Index { get; set; }

    /// <summary>Stands for it in a set of the fields of its message.</summary>
    public uint Bit => 1u << Index;

    /// <summary>The fields that should not come before it in a message: itself, and the rest of its group.</summary>
    public uint Rivals { get; set; }

    /// <summary>What it holds when it is absent.</summary>
    public Value Default => Type switch
    {
        _ when IsOptional || IsOneOf => Value.Null,
        FieldType.Message => Value.Null,
        FieldType.String => "",
        FieldType.Bytes or FieldType.TraceId or FieldType.SpanId => Array.Empty<byte>(),
        _ => FromBits(0),
    };

    /// <summary>Each name that JSON may give it.</summary>
    public IEnumerable<string> Spellings =>
        OldName is null ? [Name, SnakeCase(Name)] : [Name, SnakeCase(Name), OldName, SnakeCase(OldName)];

    /// <summary>Whether a scalar is left out. A negative zero is not.</summary>
    public bool IsDefault(Value value) => value.Reference switch
    {
        null => true,
        _ when IsOptional || IsOneOf => false,
        string text => text.Length == 0,
        byte[] bytes => IdLength > 0 ? OtlpIds.IsUnset(bytes) : bytes.Length == 0,
        _ => value.Bits == 0,
    };

    /// <summary>A number or a Boolean. The model holds every integer in a long, an unsigned one by its bits.</summary>
    public Value FromBits(long bits) => Type switch
    {
        FieldType.Bool => bits != 0,
        FieldType.Double => (Value)BitConverter.Int64BitsToDouble(bits),
        _ => (Value)bits,
    };

    private static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
