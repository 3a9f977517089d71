using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Otlp;

// Most of a request is attributes, and nearly every one is a key and a scalar in under 128 bytes. Those are checked
// here at a glance, in the Collector's order and in the SDKs'. All others are scanned as the messages that they are.
internal sealed partial class ProtobufScanner
{
    // A short field has one byte of tag and one of length.
    private const int Header = 2;

    private const byte KeyTag = (1 << TypeBits) | (int)WireType.Delimited;
    private const byte ValueTag = (2 << TypeBits) | (int)WireType.Delimited;
    private const byte StringTag = (1 << TypeBits) | (int)WireType.Delimited;
    private const byte BoolTag = (2 << TypeBits) | (int)WireType.Varint;
    private const byte IntTag = (3 << TypeBits) | (int)WireType.Varint;
    private const byte DoubleTag = (4 << TypeBits) | (int)WireType.Fixed64;

    /// <summary>Whether an <c>AnyValue</c> of some length holds a scalar and nothing else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOneScalar(ReadOnlySpan<byte> data, int start, int length) =>
        length >= Header && data[start] switch
        {
            StringTag => data[start + 1] == length - Header,
            IntTag or BoolTag => Varints.Read(data, start + 1).End == start + length,
            DoubleTag => length == 1 + sizeof(double),
            _ => false,
        };

    /// <summary>Goes on to the first field that is no such attribute.</summary>
    private int ScanPlainAttributes(ReadOnlySpan<byte> data, int position, ulong tag, Selection? selection)
    {
        SelectedKeys? keys = selection?.Keys;
        bool keepsAll = selection is { Keys: null };
        while (BinaryPrimitives.TryReadUInt32LittleEndian(data[position..], out uint headers))
        {
            // The tag and the length of the attribute, and those of its first field.
            int length = (byte)(headers >> 8);
            int firstTag = (byte)(headers >> 16);
            int firstLength = (int)(headers >> 24);
            int secondLength = length - firstLength - (2 * Header);
            int first = position + (2 * Header);
            int second = first + firstLength + Header;
            int end = second + secondLength;
            if ((byte)headers != tag || length >= Glance.OneByteLimit || secondLength < 0 || end > data.Length
                || data[second - 1] != secondLength)
            {
                break;
            }

            (int key, int keyLength, int value, int valueLength) = (first, firstLength, second, secondLength);
            int secondTag = data[second - Header];
            if (firstTag == ValueTag && secondTag == KeyTag)
            {
                (key, keyLength, value, valueLength) = (second, secondLength, first, firstLength);
            }
            else if (firstTag != KeyTag || secondTag != ValueTag)
            {
                break;
            }

            if (!IsOneScalar(data, value, valueLength))
            {
                break;
            }

            ReadOnlySpan<byte> spelling = data.Slice(key, keyLength);
            string? name = keepsAll ? KeyPool.Find(spelling) : keys?.Find(spelling);
            if (name is not null)
            {
                KeepPlainAttribute(data[..end], position, name, value);
            }
            else if (keepsAll)
            {
                break;
            }

            position = end;
        }

        return position;
    }

    private void KeepPlainAttribute(ReadOnlySpan<byte> data, int start, string key, int value)
    {
        MessageField kind = ValueMessages.AnyValue.Find((ulong)data[value] >> TypeBits)!;
        (int content, int contentEnd, ulong bits) = ReadValue(data, value + 1, kind.WireType);
        int token = Tape.Open(kind, TokenKind.Value, start, content, Interpret(kind.Type, bits), key);
        Tape.Close(token, contentEnd, data.Length);
    }
}
