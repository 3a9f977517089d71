using System.Runtime.CompilerServices;
using Rulec.Runtime.Json;
using static Rulec.Runtime.Json.JsonSkimmer;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// Scans OTLP/JSON that has no white space. It accepts nothing that the framework's reader would refuse, and leaves it
/// to <see cref="CompactJson"/> to remove white space and to say what is wrong with text that is not JSON.
/// </summary>
internal sealed class JsonScanner(Tape tape) : Scanner(tape)
{
    private static readonly Message Unknown = new();

    private static ReadOnlySpan<byte> Null => "null"u8;

    public bool TryScan(Selection selection, RuleLimits? limits)
    {
        Begin(limits);
        ReadOnlySpan<byte> json = Tape.Bytes;
        if (At(json, 0) != '{')
        {
            Fail(0, "expected a JSON object");
            return false;
        }

        Tape.Open(null!, TokenKind.Value, 0, 1);
        int end = ScanObject(json, 0, RequestMessages.Request, selection, depth: 1);
        Tape.Close(Tape.Root, end - 1, end);
        return end == json.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNull(ReadOnlySpan<byte> json, int position) =>
        At(json, position) == 'n' && json[position..].StartsWith(Null);

    /// <summary>Finds a field by its usual name. It is most likely the one after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MessageField? FindUsual(ReadOnlySpan<byte> member, MessageField[] fields, int likeliest)
    {
        for (int tried = 0; tried < fields.Length && member.Length > 1; tried++, likeliest++)
        {
            likeliest = likeliest == fields.Length ? 0 : likeliest;
            byte[] label = fields[likeliest].JsonLabel;
            if (label[1] == member[1] && member.StartsWith(label))
            {
                return fields[likeliest];
            }
        }

        return null;
    }

    private int ScanObject(ReadOnlySpan<byte> json, int position, Message message, Selection? selection, int depth)
    {
        if (depth > MaxDepth)
        {
            return FailAsTooDeep(position);
        }

        if (At(json, position + 1) == '}')
        {
            return position + 2;
        }

        uint selected = 0;
        int likeliest = 0;
        do
        {
            int start = position + 1;
            MessageField? field = FindUsual(json[start..], message.Fields, likeliest);
            position = field is null ? Expect(json, SkipString(json, start), ':') : start + field.JsonLabel.Length;
            if (position == Failed)
            {
                return Failed;
            }

            field ??= message == Unknown ? null : message.Find(JsonEscapes.Decode(json[(start + 1)..(position - 2)]));
            if (field is null)
            {
                HasUnknownFields = true;
                position = SkipUnknown(json, position, depth);
                continue;
            }

            likeliest = field.Index + 1;
            Selection? within = selection?[field];
            selected = within is null ? selected : Note(field, selected);
            position = IsNull(json, position) ? ScanNull(start, position, field, within)
                : field.IsRepeated ? ScanArray(json, start, position, field, within, depth + 1)
                : ScanValue(json, start, position, field, within, depth);
        }
        while (At(json, position) == ',');
        return Expect(json, position, '}');
    }

    private int ScanArray(
        ReadOnlySpan<byte> json, int start, int position, MessageField field, Selection? selection, int depth)
    {
        if (At(json, position) != '[')
        {
            return FailToBe("an array", position, field);
        }

        if (depth > MaxDepth)
        {
            return FailAsTooDeep(position);
        }

        int list = selection is null ? Tape.None : Tape.Open(field, TokenKind.List, start, position + 1);
        bool holdsAttributes = field.Message == ValueMessages.KeyValue && depth + 2 <= MaxDepth;
        bool allowsNull = field.Message is null || field.Message == ValueMessages.AnyValue;
        position += At(json, position + 1) == ']' ? 1 : 0;
        for (bool hasMore = At(json, position) != ']'; hasMore; hasMore = At(json, position) == ',')
        {
            int item = position + 1;
            position = holdsAttributes ? ScanPlainAttribute(json, item, selection) : Failed;
            if (position == Failed)
            {
                position = allowsNull && IsNull(json, item)
                    ? ScanNull(item, item, field, selection)
                    : ScanValue(json, item, item, field, selection, depth);
            }
        }

        if (list != Tape.None)
        {
            Tape.Close(list, position, position + 1);
        }

        return Expect(json, position, ']');
    }

    private int ScanValue(
        ReadOnlySpan<byte> json, int start, int position, MessageField field, Selection? selection, int depth)
    {
        if (selection is not null && !HasRoomFor(field))
        {
            return FailAsTooHeavy(start);
        }

        if (field.Message is null)
        {
            return ScanScalar(json, start, position, field, isSelected: selection is not null);
        }

        if (At(json, position) != '{')
        {
            return FailToBe("an object", position, field);
        }

        if (selection is null)
        {
            return ScanObject(json, position, field.Message, null, depth + 1);
        }

        int token = Tape.Open(field, TokenKind.Value, start, position + 1);
        int end = ScanObject(json, position, field.Message, selection, depth + 1);
        Tape.Close(token, end - 1, end);
        if (selection.Keys is not null && end != Failed)
        {
            KeepIfSelected(token, selection.Keys);
        }

        return end;
    }

    private int ScanScalar(ReadOnlySpan<byte> json, int start, int position, MessageField field, bool isSelected)
    {
        int end = JsonScalars.Scan(json, position, field, isSelected, out long bits);
        if (end == Failed)
        {
            return FailToBe(JsonScalars.Describe(field), position, field);
        }

        if (isSelected)
        {
            int quote = json[position] == '"' ? 1 : 0;
            Tape.Close(Tape.Open(field, TokenKind.Value, start, position + quote, bits), end - quote, end);
        }

        return end;
    }

    private int ScanNull(int start, int position, MessageField field, Selection? selection)
    {
        if (selection is not null)
        {
            Tape.Close(Tape.Open(field, TokenKind.Null, start, position), position, position + Null.Length);
        }

        return position + Null.Length;
    }

    /// <summary>Most of a request is attributes of a key and a scalar, written as usual. Any other fails.</summary>
    private int ScanPlainAttribute(ReadOnlySpan<byte> json, int start, Selection? selection)
    {
        ReadOnlySpan<byte> beforeKey = "{\"key\":\""u8;
        ReadOnlySpan<byte> afterKey = "\",\"value\":{"u8;
        if (!json[start..].StartsWith(beforeKey))
        {
            return Failed;
        }

        int position = SkipPlainText(json, start + beforeKey.Length);
        ReadOnlySpan<byte> key = json[(start + beforeKey.Length)..position];
        MessageField[] kinds = ValueMessages.AnyValue.Fields;
        if (!json[position..].StartsWith(afterKey)
            || FindUsual(json[(position + afterKey.Length)..], kinds, likeliest: 0) is not { Message: null } kind)
        {
            return Failed;
        }

        string? name = selection is { Keys: null } ? KeyPool.Find(key) : selection?.Keys?.Find(key);
        position += afterKey.Length + kind.JsonLabel.Length;
        int valueEnd = JsonScalars.Scan(json, position, kind, wantsBits: name is not null, out long bits);
        int end = Expect(json, Expect(json, valueEnd, '}'), '}');
        if (name is not null && end != Failed)
        {
            int quote = json[position] == '"' ? 1 : 0;
            Tape.Close(Tape.Open(kind, TokenKind.Value, start, position + quote, bits, name), valueEnd - quote, end);
        }

        return name is null && selection is { Keys: null } ? Failed : end;
    }

    private int SkipUnknown(ReadOnlySpan<byte> json, int position, int depth)
    {
        if (At(json, position) != '[')
        {
            return At(json, position) == '{'
                ? ScanObject(json, position, Unknown, null, depth + 1)
                : SkipValue(json, position, depth);
        }

        if (depth >= MaxDepth)
        {
            return FailAsTooDeep(position);
        }

        if (At(json, position + 1) == ']')
        {
            return position + 2;
        }

        do
        {
            position = SkipUnknown(json, position + 1, depth + 1);
        }
        while (At(json, position) == ',');
        return Expect(json, position, ']');
    }

    private int FailToBe(string expected, int position, MessageField field) =>
        Fail(position, $"not valid OTLP: expected {expected} in '{field.Name}'");
}
