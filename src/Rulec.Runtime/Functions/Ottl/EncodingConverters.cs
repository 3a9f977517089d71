using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters for Base64 and character sets.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EncodingConverters
{
    [RuleFunction(
        "Base64Decode",
        Summary = "The text that a string encodes in standard, padded Base64.",
        Example = """Base64Decode("aGVsbG8=")""",
        Result = "\"hello\"")]
    public static string Base64Decode(string target, ErrorSink errors) => TextEncoding.Base64.Decode(target, errors);

    [RuleFunction(
        "Base64Encode",
        Summary = "A string in Base64. The variant is `base64`, `base64-raw`, `base64-url` or `base64-raw-url`.",
        Example = """Base64Encode("hello", "base64-raw")""",
        Result = "\"aGVsbG8\"")]
    public static string Base64Encode(ErrorSink errors, string target, string variant = "base64")
    {
        using var bytes = new Utf8Bytes(target);
        return TextEncoding.VariantNamed(variant)?.Encode(bytes.Span)
            ?? errors.Fail<string>("the variant must be base64, base64-raw, base64-url or base64-raw-url");
    }

    [RuleFunction(
        "Decode",
        Summary = "The text that bytes or a string stand for, in an IANA character set or a variant of Base64.",
        Example = """Decode(0x636166e9, "ISO-8859-1")""",
        Result = "\"café\"")]
    public static string Decode(Value target, TextEncoding encoding, ErrorSink errors) => target.Reference switch
    {
        byte[] bytes => encoding.Decode(bytes, errors),
        string text => encoding.Decode(text, errors),
        _ => errors.Fail<string>("only a string or bytes can be decoded"),
    };
}
