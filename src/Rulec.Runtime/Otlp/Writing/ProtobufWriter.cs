using System.Buffers.Binary;
using System.Text;

namespace Rulec.Runtime.Otlp;

/// <summary>Writes protobuf. A length goes before its content, in room that is guessed and mended afterwards.</summary>
internal sealed class ProtobufWriter(Tape source, ByteBuffer output) : OtlpWriter(source, output)
{
    public override void Copy(int start, int end) => Output.Append(Source.Bytes[start..end]);

    public override void Write(MessageField field, Value value)
    {
        if (!IsPacked(field))
        {
            WriteVarint(field.Tag);
        }

        switch (field.WireType)
        {
            case WireType.Delimited when value.TryGetString(out string? text):
                int length = Encoding.UTF8.GetByteCount(text);
                WriteVarint((ulong)length);
                Output.Length += Encoding.UTF8.GetBytes(text, Output.Room(length));
                break;
            case WireType.Delimited:
                WriteVarint((ulong)value.AsBytes().Length);
                Output.Append(value.AsBytes());
                break;
            case WireType.Varint:
                WriteVarint(ToVarint(field.Type, value.Bits));
                break;
            default:
                BinaryPrimitives.WriteInt64LittleEndian(Output.Room(sizeof(long)), value.Bits);
                Output.Length += field.WireType == WireType.Fixed64 ? sizeof(long) : sizeof(int);
                break;
        }
    }

    public override void Close(Opening opening)
    {
        if (opening.LengthWidth == 0)
        {
            return;
        }

        int length = Output.Length - opening.ContentStart;
        int shift = Varints.LengthOf((ulong)length) - opening.LengthWidth;
        if (shift != 0)
        {
            Output.Room(Varints.MaxLength);
            Span<byte> content = Output.Written[opening.ContentStart..];
            Output.Length += shift;
            content.CopyTo(Output.Written[(opening.ContentStart + shift)..]);
        }

        Varints.Write(Output.Written[(opening.ContentStart - opening.LengthWidth)..], (ulong)length);
    }

    protected override Opening OpenMessage(MessageField? field, int token)
    {
        if (field is null)
        {
            return new Opening(Output.Length);
        }

        int width = 1;
        if (token == Tape.None)
        {
            WriteTag(field, WireType.Delimited);
        }
        else
        {
            // It may have come under an old number, as its siblings have, and readers take one number or the other.
            WriteVarint(Varints.Read(Source.Bytes, Source[token].Start).Value);
            width = Varints.LengthOf((ulong)Source.ContentOf(token).Length);
        }

        Output.Room(width);
        Output.Length += width;
        return new Opening(Output.Length, width);
    }

    protected override Opening OpenList(MessageField field, int token) =>
        OpenMessage(IsPacked(field) ? field : null, Tape.None);

    private static bool IsPacked(MessageField field) => field.IsRepeated && field.WireType != WireType.Delimited;

    private static ulong ToVarint(FieldType type, long number) => type switch
    {
        FieldType.Enum => (ulong)(int)number,
        FieldType.UInt32 => (uint)number,
        FieldType.SInt32 => (uint)(((int)number << 1) ^ ((int)number >> 31)),
        _ => (ulong)number,
    };

    private void WriteTag(MessageField field, WireType type) => WriteVarint(((uint)field.Number << 3) | (uint)type);

    private void WriteVarint(ulong value) => Output.Length += Varints.Write(Output.Room(Varints.MaxLength), value);
}
