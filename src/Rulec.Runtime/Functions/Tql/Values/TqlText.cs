using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Values as TQL prints them.</summary>
internal static class TqlText
{
    private const int IndentWidth = 2;

    /// <summary>The depth that stands for printing on one line.</summary>
    private const int OneLine = -1;

    private static readonly SearchValues<char> IdentifierCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

    /// <summary>A value on one line, such as <c>{a: [1, 2], b: "x"}</c>.</summary>
    public static string Print(Value value) => new StringBuilder().AppendTql(value).ToString();

    /// <summary>The text that <c>string()</c> gives: as printed, but a string or a blob without quotes.</summary>
    public static string ToText(Value value) =>
        value.TryGetString(out string? text) ? text : new StringBuilder().AppendTqlText(value).ToString();

    /// <inheritdoc cref="ToText"/>
    public static StringBuilder AppendTqlText(this StringBuilder text, Value value) => value.Kind switch
    {
        ValueKind.String => text.Append(value.AsString()),
        ValueKind.Bytes => text.Append(Encoding.UTF8.GetString(value.AsBytes())),
        ValueKind.Secret => text.Append(value.Reference),
        _ => text.AppendTql(value),
    };

    /// <inheritdoc cref="Print"/>
    public static StringBuilder AppendTql(this StringBuilder text, Value value) => Append(text, value, OneLine);

    /// <summary>Appends a value with each field and item on a line of its own.</summary>
    public static StringBuilder AppendIndentedTql(this StringBuilder text, Value value) =>
        Append(text, value, depth: 0);

    /// <summary>Appends the shortest digits that read back the same, with a fraction or an exponent.</summary>
    public static StringBuilder AppendTqlDouble(this StringBuilder text, double number)
    {
        if (!double.IsFinite(number))
        {
            return text.Append(double.IsNaN(number) ? "nan" : number > 0 ? "inf" : "-inf");
        }

        string digits = number.ToString(CultureInfo.InvariantCulture);
        return text.Append(digits.Replace('E', 'e')).Append(digits.AsSpan().ContainsAny('.', 'E') ? "" : ".0");
    }

    private static StringBuilder Append(StringBuilder text, Value value, int depth) => value.Kind switch
    {
        ValueKind.Double when IsLargeInteger(value) => text.Append(value.Digits),
        ValueKind.Double => text.AppendTqlDouble(value.AsDouble()),
        ValueKind.Bytes => AppendBlob(text, value.AsBytes()),
        ValueKind.List => AppendList(text, value.AsList(), depth),
        ValueKind.Map => AppendRecord(text, value.AsMap(), depth),
        ValueKind.Time => text.AppendTqlTime(value.AsTime()),
        ValueKind.Duration => text.AppendTqlDuration(value.AsDuration()),
        ValueKind.IP or ValueKind.Subnet => text.Append(value.Reference),
        _ => text.AppendJson(value),
    };

    /// <summary>Whether a double stands for an integer of the input that 64 bits cannot hold.</summary>
    private static bool IsLargeInteger(Value value) =>
        value.Digits is { } digits && !digits.AsSpan().ContainsAny('.', 'e', 'E');

    private static StringBuilder AppendBlob(StringBuilder text, byte[] bytes)
    {
        text.Append("b\"");
        foreach (byte next in bytes)
        {
            _ = (char)next switch
            {
                '"' or '\\' => text.Append('\\').Append((char)next),
                >= ' ' and <= '~' => text.Append((char)next),
                _ => text.Append(CultureInfo.InvariantCulture, $@"\x{next:X2}"),
            };
        }

        return text.Append('"');
    }

    private static StringBuilder AppendList(StringBuilder text, List<Value> items, int depth)
    {
        text.Append('[');
        for (int index = 0; index < items.Count; index++)
        {
            Append(StartMember(text, index, depth), items[index], Inside(depth));
        }

        return EndMembers(text, items.Count, depth).Append(']');
    }

    private static StringBuilder AppendRecord(StringBuilder text, ValueMap record, int depth)
    {
        text.Append('{');
        for (int index = 0; index < record.Count; index++)
        {
            string key = record.KeyAt(index);
            StartMember(text, index, depth);
            _ = IsIdentifier(key) ? text.Append(key) : text.AppendJsonString(key);
            Append(text.Append(": "), record.ValueAt(index), Inside(depth));
        }

        return EndMembers(text, record.Count, depth).Append('}');
    }

    private static int Inside(int depth) => depth == OneLine ? OneLine : depth + 1;

    private static StringBuilder StartMember(StringBuilder text, int index, int depth) => depth == OneLine
        ? text.Append(index > 0 ? ", " : "")
        : text.Append(index > 0 ? ",\n" : "\n").Append(' ', IndentWidth * (depth + 1));

    private static StringBuilder EndMembers(StringBuilder text, int count, int depth) =>
        depth == OneLine || count == 0 ? text : text.Append(",\n").Append(' ', IndentWidth * depth);

    private static bool IsIdentifier(string key) =>
        key.Length > 0 && !char.IsAsciiDigit(key[0]) && !key.AsSpan().ContainsAnyExcept(IdentifierCharacters);
}
