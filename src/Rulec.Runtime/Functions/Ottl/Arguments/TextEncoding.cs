using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>A character set or a variant of Base64, as <c>Decode</c> names it.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextEncoding
{
    private readonly Base64Variant _variant;
    private readonly Encoding? _characterSet;

    private TextEncoding(Base64Variant variant) => _variant = variant;

    private TextEncoding(Encoding characterSet) => _characterSet = characterSet;

    internal static TextEncoding Base64 { get; } = new(Base64Variant.Standard);

    public static TextEncoding Prepare(string name, ErrorSink errors)
    {
        if (VariantNamed(name) is { } variant)
        {
            return new TextEncoding(variant);
        }

        // These leave bytes as they are in the Collector, whose strings need not be valid UTF-8.
        bool isRaw = name.ToUpperInvariant() is "" or "NOP" or "UTF-8-RAW" or "UTF8-RAW";
        return (isRaw ? Encoding.UTF8 : CharacterSets.Find(name)) is { } characterSet
            ? new TextEncoding(characterSet)
            : errors.Fail<TextEncoding>($"unknown encoding '{name}'");
    }

    internal static Base64Variant? VariantNamed(string name) => name switch
    {
        "base64" => Base64Variant.Standard,
        "base64-raw" => new Base64Variant(IsForUrls: false, IsPadded: false),
        "base64-url" => new Base64Variant(IsForUrls: true, IsPadded: true),
        "base64-raw-url" => new Base64Variant(IsForUrls: true, IsPadded: false),
        _ => null,
    };

    internal string Decode(byte[] bytes, ErrorSink errors) =>
        _characterSet?.GetString(bytes) ?? Decode(Encoding.Latin1.GetString(bytes), errors);

    internal string Decode(string text, ErrorSink errors)
    {
        if (_characterSet is not null)
        {
            return Decode(Encoding.UTF8.GetBytes(text), errors);
        }

        return _variant.Decode(text) is { } bytes
            ? Encoding.UTF8.GetString(bytes)
            : errors.Fail<string>("the text is not valid Base64");
    }
}
