using System.Buffers;
using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// The functions that write a blob, or the UTF-8 of a string, as text, and that read it back as a blob.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlEncodingFunctions
{
    private static readonly SearchValues<char> KeptInUrls = PercentEncoding.UnreservedAnd("");

    [RuleFunction(
        "encode_base64",
        Summary = "Encodes a string or a blob as padded Base64.",
        Example = """encode_base64("hello")""",
        Result = "\"aGVsbG8=\"")]
    public static Value EncodeBase64(Value bytes, ErrorSink errors) =>
        BytesOf(bytes, errors) is { } data ? Base64Variant.Standard.Encode(data) : null;

    [RuleFunction(
        "decode_base64",
        Summary = "Decodes Base64, with or without its padding.",
        Example = """decode_base64("aGVsbG8=")""",
        Result = "b\"hello\"")]
    public static Value DecodeBase64(Value bytes, ErrorSink errors) => Decode(bytes, "Base64", FromBase64, errors);

    [RuleFunction(
        "encode_base58",
        Summary = "Encodes a string or a blob of up to 4,096 bytes as Base58.",
        Example = """encode_base58("hello")""",
        Result = "\"Cn8eVZg\"")]
    public static Value EncodeBase58(Value bytes, ErrorSink errors) => BytesOf(bytes, errors) switch
    {
        null => Value.Null,
        { Length: > Base58.MaxBytes } => errors.Fail($"Base58 is limited to {Base58.MaxBytes} bytes"),
        var data => Base58.Encode(data),
    };

    [RuleFunction(
        "decode_base58",
        Summary = "Decodes up to 5,600 digits of Base58.",
        Example = """decode_base58("Cn8eVZg")""",
        Result = "b\"hello\"")]
    public static Value DecodeBase58(Value bytes, ErrorSink errors) => Decode(
        bytes,
        "Base58",
        text => text.Length > Base58.MaxDigits
            ? errors.Fail<byte[]>($"Base58 is limited to {Base58.MaxDigits} digits")
            : Base58.Decode(text),
        errors);

    [RuleFunction(
        "encode_hex",
        Summary = "Encodes a string or a blob in upper-case hexadecimal.",
        Example = """encode_hex("ok")""",
        Result = "\"6F6B\"")]
    public static Value EncodeHex(Value bytes, ErrorSink errors) =>
        BytesOf(bytes, errors) is { } data ? Convert.ToHexString(data) : null;

    [RuleFunction(
        "decode_hex",
        Summary = "Decodes hexadecimal digits of either case.",
        Example = """decode_hex("6f6B")""",
        Result = "b\"ok\"")]
    public static Value DecodeHex(Value bytes, ErrorSink errors) => Decode(bytes, "hexadecimal", FromHex, errors);

    [RuleFunction(
        "encode_url",
        Summary = "Writes each byte but letters, digits and `-._~` as a percent escape.",
        Example = """encode_url("a b/c")""",
        Result = "\"a%20b%2Fc\"")]
    public static Value EncodeUrl(Value bytes, ErrorSink errors) =>
        BytesOf(bytes, errors) is { } data ? PercentEncoding.Encode(data, KeptInUrls) : null;

    [RuleFunction(
        "decode_url",
        Summary = "Decodes percent escapes. A `+` stays as it is.",
        Example = """decode_url("a%20b%2Fc")""",
        Result = "b\"a b/c\"")]
    public static Value DecodeUrl(Value @string, ErrorSink errors) => BytesOf(@string, errors) is { } data
        ? PercentEncoding.Decode(data) ?? errors.Fail<byte[]>("a '%' lacks its two hexadecimal digits")
        : null;

    /// <summary>The bytes of a blob or a string. Anything else gives null, and fails unless it is null.</summary>
    private static byte[]? BytesOf(Value value, ErrorSink errors) => value.Reference switch
    {
        null => null,
        byte[] bytes => bytes,
        string text => Encoding.UTF8.GetBytes(text),
        _ => TqlTypes.Mismatch("a string or a blob", value, errors).Reference as byte[],
    };

    private static Value Decode(Value value, string format, Func<string, byte[]?> decode, ErrorSink errors) =>
        BytesOf(value, errors) is { } data
            ? decode(Encoding.Latin1.GetString(data)) ?? errors.Fail<byte[]>($"the text is not valid {format}")
            : null;

    private static byte[]? FromBase64(string text) =>
        new Base64Variant(IsForUrls: false, IsPadded: text.Contains('=')).Decode(text);

    private static byte[]? FromHex(string text)
    {
        byte[] bytes = new byte[text.Length / 2];
        return Convert.FromHexString(text, bytes, out _, out _) == OperationStatus.Done ? bytes : null;
    }
}
