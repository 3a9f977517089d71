using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Values as TQL prints them.</summary>
internal static class TqlText
{
    private const int IndentWidth = 2;

    private static readonly SearchValues<char> IdentifierCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

    /// <summary>A value on one line, such as <c>{a: [1, 2], b: "x"}</c>.</summary>
    public static string Print(Value value) => new StringBuilder().AppendTql(value).ToString();

    /// <summary>The text that <c>string()</c> gives: a string or a blob without quotes, and no spaces.</summary>
    public static string ToText(Value value) =>
        value.TryGetString(out string? text) ? text : new StringBuilder().AppendTqlText(value).ToString();

    /// <inheritdoc cref="ToText"/>
    public static StringBuilder AppendTqlText(this StringBuilder text, Value value) => value.Kind switch
    {
        ValueKind.String => text.Append(value.AsString()),
        ValueKind.Bytes => text.Append(Encoding.UTF8.GetString(value.AsBytes())),
        ValueKind.Secret => text.Append(value.Reference),
        _ => Append(text, value, Layout.Tight),
    };

    /// <inheritdoc cref="Print"/>
    public static StringBuilder AppendTql(this StringBuilder text, Value value) => Append(text, value, Layout.OneLine);

    /// <summary>Appends a value with each field and item on a line of its own.</summary>
    public static StringBuilder AppendIndentedTql(this StringBuilder text, Value value) =>
        Append(text, value, Layout.Indented);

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

    private static StringBuilder Append(StringBuilder text, Value value, Layout layout) => value.Kind switch
    {
        ValueKind.Double when IsLargeInteger(value) => text.Append(value.Digits),
        ValueKind.Double => text.AppendTqlDouble(value.AsDouble()),
        ValueKind.Bytes => AppendBlob(text, value.AsBytes()),
        ValueKind.List => AppendList(text, value.AsList(), layout),
        ValueKind.Map => AppendRecord(text, value.AsMap(), layout),
        ValueKind.Time => text.AppendTqlTime(value.AsTime()),
        ValueKind.Duration => text.AppendTqlDuration(value.AsDuration()),
        ValueKind.IP or ValueKind.Subnet => text.Append(value.Reference),
        _ => text.AppendJson(value),
    };

    /// <summary>Whether a double stands for an integer of the input that 64 bits cannot hold.</summary>
    private static bool IsLargeInteger(Value value) =>
        value.Digits is { } digits && !digits.AsSpan().ContainsAny('.', 'e', 'E');

    private static StringBuilder AppendBlob(StringBuilder text, ReadOnlySpan<byte> bytes)
    {
        text.Append("b\"");
        while (!bytes.IsEmpty)
        {
            bool isText = Rune.DecodeFromUtf8(bytes, out Rune next, out int length) == OperationStatus.Done
                && !Rune.IsControl(next);
            _ = isText
                ? text.Append(next.Value is '"' or '\\' ? "\\" : "").Append(CultureInfo.InvariantCulture, $"{next}")
                : text.Append(CultureInfo.InvariantCulture, $@"\x{bytes[0]:X2}");
            bytes = bytes[(isText ? length : 1)..];
        }

        return text.Append('"');
    }

    private static StringBuilder AppendList(StringBuilder text, List<Value> items, Layout layout)
    {
        text.Append('[');
        for (int index = 0; index < items.Count; index++)
        {
            Append(layout.StartMember(text, index), items[index], layout.Inside);
        }

        return layout.EndMembers(text, items.Count).Append(']');
    }

    private static StringBuilder AppendRecord(StringBuilder text, ValueMap record, Layout layout)
    {
        text.Append('{');
        for (int index = 0; index < record.Count; index++)
        {
            string key = record.KeyAt(index);
            layout.StartMember(text, index);
            _ = IsIdentifier(key) ? text.Append(key) : text.AppendJsonString(key);
            Append(text.Append(':').Append(layout.Space), record.ValueAt(index), layout.Inside);
        }

        return layout.EndMembers(text, record.Count).Append('}');
    }

    private static bool IsIdentifier(string key) =>
        key.Length > 0 && !char.IsAsciiDigit(key[0]) && !key.AsSpan().ContainsAnyExcept(IdentifierCharacters);

    /// <param name="Space">What follows a colon, and a comma within a line.</param>
    /// <param name="Depth">How far the brackets are indented, or null if all is on one line.</param>
    private readonly record struct Layout(string Space, int? Depth)
    {
        public static Layout Tight => new("", Depth: null);

        public static Layout OneLine => new(" ", Depth: null);

        public static Layout Indented => new(" ", Depth: 0);

        public Layout Inside => this with { Depth = Depth + 1 };

        public StringBuilder StartMember(StringBuilder text, int index) => Depth switch
        {
            int depth => text.Append(index > 0 ? ",\n" : "\n").Append(' ', IndentWidth * (depth + 1)),
            _ => index > 0 ? text.Append(',').Append(Space) : text,
        };

        public StringBuilder EndMembers(StringBuilder text, int count) =>
            Depth is int depth && count > 0 ? text.Append(",\n").Append(' ', IndentWidth * depth) : text;
    }
}
