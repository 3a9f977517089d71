using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Otlp;

// Most of a request is attributes, and nearly every one is a key and a scalar in under 128 bytes. Those are checked
// here at a glance, in the Collector's order and in the SDKs'. All others are scanned as the messages that they are.
internal sealed partial class ProtobufScanner
{
    private const int ShortLimit = 0x80;

    // A short field has one byte of tag and one of length.
    private const int Header = 2;

    private const byte KeyTag = (1 << TypeBits) | (int)WireType.Delimited;
    private const byte ValueTag = (2 << TypeBits) | (int)WireType.Delimited;
    private const byte StringTag = (1 << TypeBits) | (int)WireType.Delimited;
    private const byte BoolTag = (2 << TypeBits) | (int)WireType.Varint;
    private const byte IntTag = (3 << TypeBits) | (int)WireType.Varint;
    private const byte DoubleTag = (4 << TypeBits) | (int)WireType.Fixed64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOneScalar(ReadOnlySpan<byte> value) => value.Length >= Header && value[0] switch
    {
        StringTag => value[1] == value.Length - Header,
        IntTag or BoolTag => Varints.Read(value, 1).End == value.Length,
        DoubleTag => value.Length == 1 + sizeof(double),
        _ => false,
    };

    /// <summary>Goes on to the first field that is no such attribute.</summary>
    private int ScanPlainAttributes(
        ReadOnlySpan<byte> data, int position, ulong tag, MessageField field, Selection? selection)
    {
        SelectedKeys? keys = selection?.Keys;
        while (true)
        {
            ReadOnlySpan<byte> rest = data[position..];
            if (rest.Length < 2 * Header || rest[0] != tag || rest[1] >= ShortLimit || rest[1] > rest.Length - Header)
            {
                return position;
            }

            int end = Header + rest[1];
            int middle = (2 * Header) + rest[3];
            if (middle + Header > end || rest[middle + 1] != end - middle - Header)
            {
                return position;
            }

            bool isKeyFirst = rest[Header] == KeyTag;
            (int key, int value) = isKeyFirst ? (Header, middle) : (middle, Header);
            if (rest[key] != KeyTag || rest[value] != ValueTag || !IsOneScalar(ContentAt(rest, value)))
            {
                return position;
            }

            int index = selection is null ? -1 : keys is null ? 0 : keys.IndexOf(ContentAt(rest, key));
            if (index >= 0)
            {
                if (!HasRoomFor(field))
                {
                    return position;
                }

                KeepPlainAttribute(data, position, position + key, position + value, field, index);
            }

            position += end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> ContentAt(ReadOnlySpan<byte> data, int start) =>
        data.Slice(start + Header, data[start + 1]);

    private void KeepPlainAttribute(ReadOnlySpan<byte> data, int start, int key, int value, MessageField field, int index)
    {
        Tape tape = Tape;
        int keyEnd = key + Header + data[key + 1];
        int valueEnd = value + Header + data[value + 1];
        MessageField kind = ValueMessages.AnyValue.Find((ulong)data[value + Header] >> TypeBits)!;
        (int content, _, ulong bits) = ReadValue(data, value + Header + 1, kind.WireType);

        int entry = tape.Open(field, TokenKind.Value, start, start + Header, index);
        tape.Close(tape.Open(ValueMessages.Key, TokenKind.Value, key, key + Header), keyEnd, keyEnd);
        int any = tape.Open(ValueMessages.EntryValue, TokenKind.Value, value, value + Header);
        int scalar = tape.Open(kind, TokenKind.Value, value + Header, content, Interpret(kind.Type, bits));
        tape.Close(scalar, valueEnd, valueEnd);
        tape.Close(any, valueEnd, valueEnd);
        tape.Close(entry, Math.Max(keyEnd, valueEnd), Math.Max(keyEnd, valueEnd));
    }
}
