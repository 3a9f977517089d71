using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Otlp;

/// <summary>Scans protobuf, with the fields in any order. The data of a step ends where its message does.</summary>
internal sealed partial class ProtobufScanner(Tape tape) : Scanner(tape)
{
    private const int TypeBits = 3;
    private const ulong TypeMask = (1 << TypeBits) - 1;
    private const ulong MaxFieldNumber = (1 << 29) - 1;

    /// <summary>Whether the last check met a field that shows the signal to be right.</summary>
    public bool HasTelltale { get; private set; }

    /// <summary>Scans the tape's bytes as a request of one signal.</summary>
    public bool TryScan(Signal signal, Selection selection, RuleLimits? limits)
    {
        Begin(limits);
        Tape.Open(null!, TokenKind.Value, 0, 0);
        int end = ScanMessage(Tape.Bytes, 0, RequestMessages.RequestOf(signal), selection, depth: 1);
        Tape.Close(Tape.Root, end, end);
        return end != Failed;
    }

    /// <summary>Whether some bytes are a request of one signal. The tape plays no part.</summary>
    public bool Check(ReadOnlySpan<byte> data, Signal signal, RuleLimits limits)
    {
        Begin(limits);
        HasTelltale = false;
        return ScanMessage(data, 0, RequestMessages.RequestOf(signal), null, depth: 1) != Failed;
    }

    public string DescribeProblem(Signal signal) => FormattableString.Invariant(
        $"not valid OTLP protobuf of {EnumNames.Of(signal)}: {Problem}, at byte {ProblemAt} of the request");

    /// <summary>Where a value's content starts and ends, which may have failed, and a number's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Start, int End, ulong Bits) ReadValue(ReadOnlySpan<byte> data, int position, WireType type)
    {
        if (type is WireType.Delimited or WireType.Varint)
        {
            (ulong number, int end) = Varints.Read(data, position);
            return type == WireType.Varint
                ? (position, end, number)
                : (end, end != Failed && number <= (ulong)(data.Length - end) ? end + (int)number : Failed, 0);
        }

        ReadOnlySpan<byte> rest = data[position..];
        if (type == WireType.Fixed64 && BinaryPrimitives.TryReadUInt64LittleEndian(rest, out ulong wide))
        {
            return (position, position + sizeof(ulong), wide);
        }

        return type == WireType.Fixed32 && BinaryPrimitives.TryReadUInt32LittleEndian(rest, out uint narrow)
            ? (position, position + sizeof(uint), narrow)
            : (position, Failed, 0);
    }

    /// <summary>The length and the bit of a short scalar that is valid and not wanted, or else zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Length, uint Bit) TryPass(ReadOnlySpan<byte> data, int position, Glance[] glances, uint wanted)
    {
        int tag = data[position];
        if ((uint)tag >= (uint)glances.Length || (uint)(position + 1) >= (uint)data.Length)
        {
            return default;
        }

        ref readonly Glance glance = ref glances[tag];
        byte next = data[position + 1];
        int length = glance.LengthFor(next);
        return glance.Accepts(next) && (glance.Bit & wanted) == 0 && length <= data.Length - position
            ? (length, glance.Bit)
            : default;
    }

    /// <summary>A number as the model holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Interpret(FieldType type, ulong bits) => type switch
    {
        FieldType.Bool => bits == 0 ? 0 : 1,
        FieldType.Enum => (int)bits,
        FieldType.UInt32 => (uint)bits,
        FieldType.SInt32 => (int)((uint)bits >> 1) ^ -(int)(bits & 1),
        _ => (long)bits,
    };

    private int ScanMessage(ReadOnlySpan<byte> data, int position, Message message, Selection? selection, int depth)
    {
        if (depth > MaxDepth)
        {
            return FailAsTooDeep(position);
        }

        uint met = 0;
        uint selected = 0;
        uint wanted = selection?.Fields ?? 0;
        while ((uint)position < (uint)data.Length)
        {
            if (TryPass(data, position, message.Glances, wanted) is ( > 0 and int length, uint bit))
            {
                position += length;
                met |= bit;
                continue;
            }

            int start = position;
            (ulong tag, position) = Varints.Read(data, position);
            if (message.Find(tag >> TypeBits) is not { } field)
            {
                position = SkipUnknown(data, start, depth);
                continue;
            }

            met |= field.Bit;
            Selection? within = selection?[field];
            selected = within is null ? selected : Note(field, selected);
            if (field.IsRepeated)
            {
                position = ScanList(data, start, tag, field, within, depth + 1);
            }
            else if ((WireType)(tag & TypeMask) == field.WireType)
            {
                position = ScanValue(data, start, position, field, within, depth);
            }
            else
            {
                return FailAsWrongType(start, field);
            }
        }

        HasTelltale |= (met & message.Telltales) != 0;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanValue(
        ReadOnlySpan<byte> data, int start, int position, MessageField field, Selection? selection, int depth)
    {
        (int content, int end, ulong bits) = ReadValue(data, position, field.WireType);
        if (end == Failed)
        {
            return FailAsCut(start, field);
        }

        if (field.IdLength > 0 && end > content && end - content != field.IdLength)
        {
            return FailAsBadId(start, field);
        }

        if (selection is null)
        {
            return field.Message is null ? end : ScanMessage(data[..end], content, field.Message, null, depth + 1);
        }

        return Keep(data[..end], start, content, bits, field, selection, depth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Keep(
        ReadOnlySpan<byte> data, int start, int content, ulong bits, MessageField field, Selection selection, int depth)
    {
        if (!HasRoomFor(field))
        {
            return FailAsTooHeavy(start);
        }

        int token = Tape.Open(field, TokenKind.Value, start, content, Interpret(field.Type, bits));
        int end = field.Message is null ? data.Length : ScanMessage(data, content, field.Message, selection, depth + 1);
        Tape.Close(token, end, end);
        if (selection.Keys is not null && end != Failed)
        {
            KeepIfSelected(token, selection.Keys);
        }

        return end;
    }

    /// <summary>Scans the neighbours that have one tag.</summary>
    private int ScanList(
        ReadOnlySpan<byte> data, int position, ulong tag, MessageField field, Selection? selection, int depth)
    {
        bool isPacked = (WireType)(tag & TypeMask) != field.WireType;
        if (isPacked && (WireType)(tag & TypeMask) != WireType.Delimited)
        {
            return FailAsWrongType(position, field);
        }

        if (selection is not null && !HasRoomFor(field))
        {
            return FailAsTooHeavy(position);
        }

        int list = selection is null ? Tape.None : Tape.Open(field, TokenKind.List, position, position);
        bool holdsAttributes = field.Message == ValueMessages.KeyValue && depth + 2 <= MaxDepth;
        while (true)
        {
            position = holdsAttributes ? ScanPlainAttributes(data, position, tag, selection) : position;
            (ulong next, int content) = position < data.Length ? Varints.Read(data, position) : default;
            if (next != tag)
            {
                break;
            }

            position = isPacked
                ? ScanPacked(data, position, content, field, selection)
                : ScanValue(data, position, content, field, selection, depth);
            if (position == Failed)
            {
                return Failed;
            }
        }

        if (list != Tape.None)
        {
            Tape.Close(list, position, position);
        }

        return depth > MaxDepth ? FailAsTooDeep(position) : position;
    }

    private int ScanPacked(ReadOnlySpan<byte> data, int start, int position, MessageField field, Selection? selection)
    {
        (position, int end, _) = ReadValue(data, position, WireType.Delimited);
        if (end == Failed)
        {
            return FailAsCut(start, field);
        }

        while ((uint)position < (uint)end)
        {
            position = ScanValue(data[..end], position, position, field, selection, depth: 0);
        }

        return position;
    }

    private int SkipUnknown(ReadOnlySpan<byte> data, int start, int depth)
    {
        HasUnknownFields = true;
        (ulong tag, int position) = Varints.Read(data, start);
        var type = (WireType)(tag & TypeMask);
        if (tag >> TypeBits is 0 or > MaxFieldNumber || type is WireType.EndGroup or > WireType.Fixed32)
        {
            return Fail(start, "expected the tag of a field");
        }

        if (type != WireType.StartGroup)
        {
            int end = ReadValue(data, position, type).End;
            return end == Failed ? FailAsCut(start, "an unknown field") : end;
        }

        ulong endTag = tag + (WireType.EndGroup - WireType.StartGroup);
        while (depth < MaxDepth && (uint)position < (uint)data.Length)
        {
            (ulong next, int after) = Varints.Read(data, position);
            if (next == endTag)
            {
                return after;
            }

            position = SkipUnknown(data, position, depth + 1);
        }

        return position == Failed ? Failed : depth < MaxDepth ? FailAsCut(start, "a group") : FailAsTooDeep(start);
    }

    private int FailAsCut(int position, MessageField field) => FailAsCut(position, $"'{field.Name}'");

    private int FailAsCut(int position, string what) => Fail(position, $"{what} runs past the end of what holds it");

    private int FailAsWrongType(int position, MessageField field) =>
        Fail(position, $"'{field.Name}' has the wrong wire type");

    private int FailAsBadId(int position, MessageField field) =>
        Fail(position, FormattableString.Invariant($"expected {field.IdLength} bytes in '{field.Name}'"));
}
