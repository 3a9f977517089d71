using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>Writes OTLP/JSON, with no white space.</summary>
internal sealed class OtlpJsonWriter(Tape source, ByteBuffer output) : OtlpWriter(source, output)
{
    private readonly StringBuilder _text = new();

    public override void Copy(int start, int end)
    {
        ReadOnlySpan<byte> members = Source.Bytes[start..end].Trim((byte)',');
        if (!members.IsEmpty)
        {
            Separate();
            Output.Append(members);
        }
    }

    public override void Write(MessageField field, Value value)
    {
        Start(field);
        CultureInfo invariant = CultureInfo.InvariantCulture;
        _text.Clear();
        _ = field.Type switch
        {
            FieldType.TraceId or FieldType.SpanId => _text.AppendJsonString(Convert.ToHexStringLower(value.AsBytes())),
            FieldType.Enum or FieldType.SInt32 => _text.Append(invariant, $"{(int)value.Bits}"),
            FieldType.UInt32 or FieldType.Fixed32 => _text.Append(invariant, $"{(uint)value.Bits}"),
            FieldType.Int64 or FieldType.SFixed64 => _text.Append(invariant, $"\"{value.Bits}\""),
            FieldType.UInt64 or FieldType.Fixed64 => _text.Append(invariant, $"\"{(ulong)value.Bits}\""),
            _ => _text.AppendJson(value),
        };

        // A chunk of the builder may end within a surrogate pair.
        string text = _text.ToString();
        Output.Length += Encoding.UTF8.GetBytes(text, Output.Room(Encoding.UTF8.GetByteCount(text)));
    }

    public override void Close(Opening opening) => Output.Append(opening.IsList ? (byte)']' : (byte)'}');

    protected override Opening OpenMessage(MessageField? field, int token)
    {
        if (token == Tape.None)
        {
            Start(field);
            Output.Append((byte)'{');
        }
        else
        {
            Copy(Source[token].Start, Source[token].ContentStart);
        }

        return new Opening(Output.Length);
    }

    protected override Opening OpenList(MessageField field, int token)
    {
        if (token == Tape.None)
        {
            Separate();
            Output.Append(field.JsonLabel);
            Output.Append((byte)'[');
        }
        else
        {
            Copy(Source[token].Start, Source[token].ContentStart);
        }

        return new Opening(Output.Length) { IsList = true };
    }

    private void Start(MessageField? field)
    {
        Separate();
        Output.Append(field is { IsRepeated: false } ? field.JsonLabel : []);
    }

    private void Separate()
    {
        if (Output.Written is [.., not ((byte)'{' or (byte)'[')])
        {
            Output.Append((byte)',');
        }
    }
}
