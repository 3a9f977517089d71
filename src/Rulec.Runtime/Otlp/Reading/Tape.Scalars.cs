using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Rulec.Runtime.Json;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Otlp;

// What the tokens of scalars hold. The scanners have checked them, and have left text and bytes undecoded.
internal sealed partial class Tape
{
    private RecentStrings? _recent;
    private char[] _characters = [];

    public Value ScalarAt(int token) => _tokens[token].Field is var field && field.WireType != WireType.Delimited
        ? field.FromBits(_tokens[token].Bits)
        : field.Type == FieldType.String ? TextAt(token) : BytesAt(token);

    /// <summary>The key of an attribute, as the same object wherever it comes, so that a FieldKey can hit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string KeyOf(int entry) => _tokens[entry].Key ??= ReadKey(UnlessNull(Find(entry, ValueMessages.Key)));

    /// <summary>Some text without a string for it, valid until the next call. What is not UTF-8 is U+FFFD.</summary>
    public ReadOnlySpan<char> CharactersAt(int token)
    {
        ReadOnlySpan<byte> content = ContentOf(token);
        if (IsEscaped(token))
        {
            return JsonEscapes.Decode(content);
        }

        if (_characters.Length < content.Length)
        {
            _characters = new char[Math.Max(content.Length, 2 * _characters.Length)];
        }

        if (Ascii.ToUtf16(content, _characters, out int length) != OperationStatus.Done)
        {
            Utf8.ToUtf16(content, _characters, out _, out length);
        }

        return _characters.AsSpan(0, length);
    }

    /// <summary>Whether reading the token would give this very value.</summary>
    public bool Holds(int token, Value value)
    {
        ref Token held = ref _tokens[token];
        return held.Field.Type switch
        {
            FieldType.String => value.TryGetString(out string? text) && Holds(token, text),
            FieldType.Bytes or FieldType.TraceId or FieldType.SpanId =>
                value.Reference is byte[] bytes && Holds(token, bytes),
            FieldType.Bool => value.Reference == ScalarTag.Bool && value.Bits == held.Bits,
            FieldType.Double => value.Reference == ScalarTag.Double && value.Bits == held.Bits,
            _ => value.Reference == ScalarTag.Int && value.Bits == held.Bits,
        };
    }

    private bool Holds(int token, string text) =>
        _tokens[token].Text is { } read ? read == text : CharactersAt(token).SequenceEqual(text);

    private bool Holds(int token, byte[] bytes) =>
        (Encoding == OtlpEncoding.Protobuf && ContentOf(token).SequenceEqual(bytes))
        || BytesAt(token).AsSpan().SequenceEqual(bytes);

    private bool IsEscaped(int token) => _tokens[token].Bits == JsonScalars.Escaped;

    private string ReadKey(int token) =>
        token == None ? "" : (IsEscaped(token) ? null : KeyPool.Find(ContentOf(token))) ?? TextAt(token);

    private string TextAt(int token)
    {
        ReadOnlySpan<byte> content = ContentOf(token);
        if (IsEscaped(token))
        {
            return _tokens[token].Text = JsonEscapes.Decode(content);
        }

        if (_recent?.Find(content) is not { } text)
        {
            bool isValid = Utf8.IsValid(content);
            HasReadInvalidText |= !isValid;
            text = isValid
                ? (_recent ??= new RecentStrings()).Add(content)
                : System.Text.Encoding.UTF8.GetString(content);
        }

        return _tokens[token].Text = text;
    }

    private byte[] BytesAt(int token)
    {
        bool isId = _tokens[token].Field.IdLength > 0;
        byte[] bytes = Encoding == OtlpEncoding.Protobuf ? ContentOf(token).ToArray()
            : isId ? Convert.FromHexString(CharactersAt(token))
            : JsonScalars.FromBase64(CharactersAt(token))!;
        return isId ? OtlpIds.OrEmpty(bytes) : bytes;
    }
}
