using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Rulec.Runtime.Json;
using Rulec.Tooling.Input;
using static Rulec.Runtime.Json.JsonSkimmer;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Reads as little of an event as a rule needs. Each run of fields that the rule does not name becomes one entry of the
/// map, which keeps its place among the others while the rule runs, and which <see cref="EventWriter"/> copies.
/// </summary>
/// <remarks>
/// Its steps are those of <see cref="JsonSkimmer"/>. Where they give up, as on bad JSON or on a named key that occurs
/// twice, the whole event is decoded instead.
/// </remarks>
internal sealed class EventReader(NamedField named, RuleLimits limits)
{
    /// <summary>The keys of runs. Each has half of a surrogate pair, which no decoded name has.</summary>
    private static readonly string[] RunKeys =
        [.. Enumerable.Range(0, NamedField.MaxChildren + 1).Select(RunKeyOf)];

    /// <summary>They serve again for each event, and so are valid only until the next.</summary>
    private readonly List<UnreadJson> _unread = [];
    private readonly int _maxDepth = limits.UsableDepth;
    private int _unreadCount;

    /// <summary>Whether the event itself never comes out, so that what the rule does not name needs no entry.</summary>
    public bool DropsRest { get; init; }

    /// <summary>Replaces the fields of a map. Bad JSON throws <see cref="System.Text.Json.JsonException"/>.</summary>
    public void Read(ReadOnlySpan<byte> json, ValueMap fields)
    {
        fields.Clear();
        _unreadCount = 0;

        // Text that is read as U+FFFD must be written so too.
        bool maySkim = !named.IsRead && _maxDepth >= MaxDepth
            && (DropsRest || JsonDocuments.FindInvalidText(json) is null);
        if (!maySkim || ReadObject(json, 0, fields, named, listsAll: false, depth: 1) != json.Length)
        {
            fields.Clear();
            JsonValueReader.ParseObjectKeepingDigits(json, fields, _maxDepth);
        }
    }

    private static string RunKeyOf(int number) => string.Create(CultureInfo.InvariantCulture, $"\uD800{number}");

    private static Value Decode(ReadOnlySpan<byte> value)
    {
        if (value[0] == '"' && !value.Contains((byte)'\\'))
        {
            return Value.FromJsonString(Encoding.UTF8.GetString(value[1..^1]));
        }

        if (Utf8Parser.TryParse(value, out long number, out int length) && length == value.Length)
        {
            return number;
        }

        return TryReadShortDecimal(value, out double real) ? real : JsonValueReader.ParseKeepingDigits(value);
    }

    /// <summary>Reads a valid value if it is a number such as 12.25, which its double prints as it stands.</summary>
    private static bool TryReadShortDecimal(ReadOnlySpan<byte> value, out double number)
    {
        const int MaxExactLength = 16;
        const double LeastWithoutExponent = 0.0001;
        number = 0;
        if (value.Length > MaxExactLength || value[^1] == '0')
        {
            return false;
        }

        (long digits, long divisor) = (0, 0);
        foreach (byte next in value[0] == '-' ? value[1..] : value)
        {
            if (next != '.' && !char.IsAsciiDigit((char)next))
            {
                return false;
            }

            (digits, divisor) = next == '.' ? (digits, 1) : ((10 * digits) + (next - '0'), 10 * divisor);
        }

        // Both are exact as doubles, so their quotient is the nearest one.
        number = (double)(value[0] == '-' ? -digits : digits) / divisor;
        return divisor > 0 && Math.Abs(number) >= LeastWithoutExponent;
    }

    /// <summary>It is cheaper to doubt a list or an object than to tell its spaces from those in its strings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCompact(ReadOnlySpan<byte> json, int start, int end) =>
        At(json, start) is not ('{' or '[') || !json[start..end].Contains((byte)' ');

    /// <param name="json">The whole event.</param>
    /// <param name="position">Where the object starts.</param>
    /// <param name="map">Takes its fields.</param>
    /// <param name="record">What the rule names of it, if anything.</param>
    /// <param name="listsAll">Whether the rule may write any of its fields, so that each needs an entry.</param>
    /// <param name="depth">How many objects are open, this one included.</param>
    private int ReadObject(
        ReadOnlySpan<byte> json, int position, ValueMap map, NamedField? record, bool listsAll, int depth)
    {
        listsAll |= !DropsRest && record is { IsWritten: true };
        position = SkipSpaces(json, Expect(json, position, '{'));
        if (At(json, position) == '}')
        {
            return position + 1;
        }

        UnreadJson? run = null;
        int runCount = 0;
        uint seen = 0;
        while (true)
        {
            int fieldStart = position;
            int nameEnd = SkipPlainText(json, position + 1);
            if (At(json, position) != '"' || At(json, nameEnd) != '"' || At(json, nameEnd + 1) != ':')
            {
                return GaveUp;
            }

            int afterColon = nameEnd + 2;
            int start = SkipSpaces(json, afterColon);
            int end = SkipValue(json, start, depth);
            if (end == GaveUp)
            {
                return GaveUp;
            }

            ReadOnlySpan<byte> name = json[(fieldStart + 1)..nameEnd];
            if (record?.IndexOf(name) is >= 0 and int index)
            {
                NamedField field = record.Children[index];
                if ((seen & (1u << index)) != 0 || ReadValue(json, start..end, field, listsAll, depth) is not { } value)
                {
                    return GaveUp;
                }

                seen |= 1u << index;
                map.Append(field.Name, value);
                run = null;
            }
            else if (listsAll)
            {
                if (ReadValue(json, start..end, field: null, listsAll, depth) is not { } value)
                {
                    return GaveUp;
                }

                map[KeyPool.Find(name) ?? Encoding.UTF8.GetString(name)] = value;
            }
            else if (!DropsRest)
            {
                if (run is null)
                {
                    run = Leave(fieldStart, length: 0, isFields: true, isCompact: true);
                    map.Append(RunKeys[runCount++], new Value(run, ValueKind.Opaque));
                }

                bool followsClosely = fieldStart <= run.Start + run.Length + 1;
                run.IsCompact &= followsClosely && start == afterColon && IsCompact(json, start, end);
                run.Length = end - run.Start;
            }

            position = SkipSpaces(json, end);
            if (At(json, position) != ',')
            {
                return Expect(json, position, '}');
            }

            position = SkipSpaces(json, position + 1);
        }
    }

    /// <summary>What the rule needs of a value that is known to be valid, or null on giving up.</summary>
    private Value? ReadValue(ReadOnlySpan<byte> json, Range place, NamedField? field, bool listsAll, int depth)
    {
        (int start, int end) = (place.Start.Value, place.End.Value);
        if (json[start] == '{' && field is not { IsRead: true })
        {
            ValueMap inner = [];
            return ReadObject(json, start, inner, field, listsAll, depth + 1) == end ? (Value)inner : default(Value?);
        }

        // On the way to a read, anything but an object is an error that names its type.
        return field is { IsRead: true } or { LeadsToRead: true }
            ? Decode(json[place])
            : new Value(Leave(start, end - start, isFields: false, IsCompact(json, start, end)), ValueKind.Opaque);
    }

    private UnreadJson Leave(int start, int length, bool isFields, bool isCompact)
    {
        if (_unreadCount == _unread.Count)
        {
            _unread.Add(new UnreadJson());
        }

        UnreadJson unread = _unread[_unreadCount++];
        (unread.Start, unread.Length, unread.IsFields, unread.IsCompact) = (start, length, isFields, isCompact);
        return unread;
    }
}
