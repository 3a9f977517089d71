using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;
using Rulec.Runtime.Text;

namespace Rulec.Tooling.Drivers;

/// <summary>Writes values as TQL's compact JSON, and copies what <see cref="EventReader"/> left unread.</summary>
internal sealed class EventWriter
{
    /// <summary>Up to this length, one plain loop beats the framework's calls.</summary>
    private const int MaxShortLength = 16;

    private static readonly SearchValues<char> Escaped =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Select(unit => (char)unit), '"', '\\']);

    private readonly StringBuilder _text = new();
    private byte[] _bytes = [];
    private int _length;

    /// <summary>The JSON of a value, which is valid until the next call.</summary>
    /// <param name="value">What to write.</param>
    /// <param name="input">The event that it came from.</param>
    public ReadOnlySpan<byte> ToJson(Value value, ReadOnlySpan<byte> input)
    {
        _length = 0;
        Write(value, input);
        return _bytes.AsSpan(0, _length);
    }

    private void Write(Value value, ReadOnlySpan<byte> input)
    {
        switch (value.Reference)
        {
            case string text:
                WriteString(text);
                break;
            case ValueMap record:
                WriteFields(record, input);
                break;
            case UnreadJson unread:
                Copy(unread, input);
                break;
            case List<Value> items:
                WriteItems(items, input);
                break;
            default:
                WriteScalar(value);
                break;
        }
    }

    private void WriteFields(ValueMap record, ReadOnlySpan<byte> input)
    {
        Put('{');
        for (int index = 0; index < record.Count; index++)
        {
            if (index > 0)
            {
                Put(',');
            }

            Value value = record.ValueAt(index);
            if (value.Reference is not UnreadJson { IsFields: true })
            {
                WriteString(record.KeyAt(index));
                Put(':');
            }

            Write(value, input);
        }

        Put('}');
    }

    private void WriteItems(List<Value> items, ReadOnlySpan<byte> input)
    {
        Put('[');
        for (int index = 0; index < items.Count; index++)
        {
            if (index > 0)
            {
                Put(',');
            }

            Write(items[index], input);
        }

        Put(']');
    }

    private void WriteString(string text)
    {
        if (text.Length <= MaxShortLength && TryWritePlain(text))
        {
            return;
        }

        if (text.AsSpan().ContainsAny(Escaped))
        {
            Put(_text.Clear().AppendJsonString(text).ToString());
            return;
        }

        Put('"');
        Put(text);
        Put('"');
    }

    /// <summary>Writes a string that is ASCII and needs no escape.</summary>
    private bool TryWritePlain(string text)
    {
        Span<byte> room = Reserve(text.Length + 2);
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] is < ' ' or > '~' or '"' or '\\')
            {
                return false;
            }

            room[index + 1] = (byte)text[index];
        }

        room[0] = room[text.Length + 1] = (byte)'"';
        _length += text.Length + 2;
        return true;
    }

    private void WriteScalar(Value value)
    {
        if (value.TryGetInt(out long number))
        {
            number.TryFormat(Reserve(GoIntegers.MaxLength), out int length, provider: CultureInfo.InvariantCulture);
            _length += length;
            return;
        }

        Put(value.Digits ?? value.Kind switch
        {
            ValueKind.Bool => value.AsBool() ? "true" : "false",
            ValueKind.Null => "null",
            ValueKind.Double when !double.IsFinite(value.AsDouble()) => "null",
            ValueKind.Time or ValueKind.Duration => _text.Clear().Append('"').AppendTql(value).Append('"').ToString(),
            _ => _text.Clear().AppendJson(value).ToString(),
        });
    }

    private void Copy(UnreadJson unread, ReadOnlySpan<byte> input)
    {
        ReadOnlySpan<byte> json = input.Slice(unread.Start, unread.Length);
        if (unread.IsCompact)
        {
            Put(json);
        }
        else
        {
            PutWithoutSpaces(json);
        }
    }

    private void PutWithoutSpaces(ReadOnlySpan<byte> json)
    {
        Span<byte> room = Reserve(json.Length);
        int length = 0;
        for (int position = 0; position < json.Length;)
        {
            if (json[position] == '"')
            {
                int end = JsonSkimmer.SkipString(json, position);
                json[position..end].CopyTo(room[length..]);
                length += end - position;
                position = end;
            }
            else if (json[position++] is not (byte)' ' and byte next)
            {
                room[length++] = next;
            }
        }

        _length += length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(char sign)
    {
        Reserve(1)[0] = (byte)sign;
        _length++;
    }

    private void Put(string text)
    {
        if (Ascii.FromUtf16(text, Reserve(text.Length), out int length) != OperationStatus.Done)
        {
            length = Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetByteCount(text)));
        }

        _length += length;
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        _length += bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int count)
    {
        if (count > _bytes.Length - _length)
        {
            Array.Resize(ref _bytes, Math.Max(_length + count, 2 * _bytes.Length));
        }

        return _bytes.AsSpan(_length);
    }
}
