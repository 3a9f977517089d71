using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>The scalar types of OTLP. Each reads all the forms that the Collector reads.</summary>
internal static class Scalars
{
    public static readonly Codec Bool = Plain(false, json => json.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => throw new FormatException("true or false"),
    });

    public static readonly Codec String = Plain("", json => ReadText(json));

    /// <summary>A string that recurs, so that sharing one object lets a <see cref="FieldKey"/> hit.</summary>
    public static readonly Codec Key = Plain("", json =>
        (Inside(json) is var name && name.Contains((byte)'\\') ? null : KeyPool.Find(name)) ?? ReadText(json));

    public static readonly Codec Double = Plain(0.0, json => ReadNumber<double>(json, NumberStyles.Float, "a number"));

    public static readonly Codec Bytes = Plain(Array.Empty<byte>(), json =>
        ReadText(json) is var text && Base64.IsValid(text)
            ? Convert.FromBase64String(text)
            : throw new FormatException("base64"));

    public static readonly Codec Int32 = Integer<int>("a 32-bit integer", quote: "");
    public static readonly Codec UInt32 = Integer<uint>("an unsigned 32-bit integer", quote: "");
    public static readonly Codec Int64 = Integer<long>("a 64-bit integer", quote: "\"");
    public static readonly Codec UInt64 = Integer<ulong>("an unsigned 64-bit integer", quote: "\"");
    public static readonly Codec TraceId = Id(OtlpIds.TraceLength);
    public static readonly Codec SpanId = Id(OtlpIds.SpanLength);

    /// <summary>An enum, given the names of its numbers from 0.</summary>
    public static Codec Enum(string[] names)
    {
        string expected = $"an integer, or a name such as {names[1]}";
        return Int32 with
        {
            Decode = json =>
                json.ValueKind == JsonValueKind.String && Array.IndexOf(names, ReadText(json)) is >= 0 and int number
                    ? number
                    : ReadNumber<int>(json, NumberStyles.AllowLeadingSign, expected),
        };
    }

    private static Codec Plain(Value zero, Func<JsonElement, Value> decode) =>
        new(zero, decode, static (writer, value, _) => writer.Text.AppendJson(value));

    // The model holds every integer in a long, and an unsigned one by its bits.
    private static Codec Integer<T>(string expected, string quote)
        where T : struct, IBinaryInteger<T> => new(
        0L,
        json => long.CreateTruncating(ReadNumber<T>(json, NumberStyles.AllowLeadingSign, expected)),
        (writer, value, _) => writer.Text.Append(
            CultureInfo.InvariantCulture, $"{quote}{T.CreateTruncating(value.AsInt())}{quote}"));

    private static Codec Id(int length) => new(
        Array.Empty<byte>(),
        json => ReadId(ReadText(json), length),
        static (writer, id, _) => writer.Text.AppendJsonString(Convert.ToHexStringLower(id.AsBytes())));

    private static byte[] ReadId(string hex, int length) => hex.Length == 0
        ? []
        : OtlpIds.FromHex(hex, length)
            ?? throw new FormatException(FormattableString.Invariant($"{2 * length} hex digits"));

    private static T ReadNumber<T>(JsonElement json, NumberStyles styles, string expected)
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<byte> digits = json.ValueKind == JsonValueKind.String
            ? Inside(json)
            : JsonMarshal.GetRawUtf8Value(json);
        return T.TryParse(digits, styles, CultureInfo.InvariantCulture, out T number)
            ? number
            : throw new FormatException(expected);
    }

    private static string ReadText(JsonElement json) =>
        Inside(json) is var text && text.Contains((byte)'\\')
            ? JsonEscapes.Decode(text)
            : Encoding.UTF8.GetString(text);

    private static ReadOnlySpan<byte> Inside(JsonElement json) =>
        json.ValueKind == JsonValueKind.String
            ? JsonMarshal.GetRawUtf8Value(json)[1..^1]
            : throw new FormatException("a string");
}
