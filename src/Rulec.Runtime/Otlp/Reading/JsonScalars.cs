using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;
using static Rulec.Runtime.Json.JsonSkimmer;

namespace Rulec.Runtime.Otlp;

/// <summary>The scalars of OTLP/JSON, in every form that the Collector reads or proto3's mapping allows.</summary>
internal static class JsonScalars
{
    /// <summary>The <see cref="Token.Bits"/> of a string that has escapes.</summary>
    public const long Escaped = 1;

    private const int Failed = -1;

    // So many digits always fit in 64 bits.
    private const int SafeDigits = 19;

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    /// <summary>Checks the value at a position, and gives the position after it or -1.</summary>
    public static int Scan(ReadOnlySpan<byte> json, int position, MessageField field, bool wantsBits, out long bits)
    {
        bits = 0;
        if (At(json, position) != '"')
        {
            return field.WireType == WireType.Delimited ? Failed : ScanBare(json, position, field, wantsBits, out bits);
        }

        int end = SkipPlainText(json, position + 1) + 1;
        bool isEscaped = At(json, end - 1) != '"';
        end = isEscaped ? SkipString(json, position) : end;
        bits = isEscaped ? Escaped : 0;
        if (end == Failed || field.Type == FieldType.String)
        {
            return end;
        }

        ReadOnlySpan<byte> text = json[(position + 1)..(end - 1)];
        text = isEscaped ? Encoding.UTF8.GetBytes(JsonEscapes.Decode(text)) : text;
        bool isValid = field.Type switch
        {
            FieldType.TraceId or FieldType.SpanId =>
                text.IsEmpty || (text.Length == 2 * field.IdLength && !text.ContainsAnyExcept(HexDigits)),
            FieldType.Bytes => FromBase64(Encoding.UTF8.GetString(text)) is not null,
            FieldType.Bool => false,
            FieldType.Double => TryParseDouble(text, out bits),
            _ => TryParseEnum(text, field, out bits) || TryParseInteger(text, field.Type, out bits),
        };
        return isValid ? end : Failed;
    }

    /// <summary>What a field should have held.</summary>
    public static string Describe(MessageField field) => field.Type switch
    {
        FieldType.String => "a string",
        FieldType.Bytes => "base64",
        FieldType.TraceId or FieldType.SpanId => FormattableString.Invariant($"{2 * field.IdLength} hex digits"),
        FieldType.Bool => "true or false",
        FieldType.Double => "a number",
        FieldType.Enum => $"an integer, or a name such as {field.EnumNames[1]}",
        FieldType.SInt32 => "a 32-bit integer",
        FieldType.UInt32 or FieldType.Fixed32 => "an unsigned 32-bit integer",
        FieldType.Int64 or FieldType.SFixed64 => "a 64-bit integer",
        _ => "an unsigned 64-bit integer",
    };

    /// <summary>Decodes either alphabet, with or without padding. It gives null for what is not base64.</summary>
    public static byte[]? FromBase64(ReadOnlySpan<char> text)
    {
        string standard = text.ToString().Replace('-', '+').Replace('_', '/');
        byte[] bytes = new byte[text.Length];
        bool isValid = Convert.TryFromBase64String(standard, bytes, out int length)
            || Convert.TryFromBase64String(standard.PadRight((text.Length + 3) / 4 * 4, '='), bytes, out length);
        return isValid ? bytes[..length] : null;
    }

    private static int ScanBare(
        ReadOnlySpan<byte> json, int position, MessageField field, bool wantsBits, out long bits)
    {
        bits = 0;
        if (field.Type == FieldType.Bool)
        {
            bits = At(json, position) == 't' ? 1 : 0;
            return SkipWord(json, position, bits == 1 ? "true"u8 : "false"u8);
        }

        int end = SkipNumber(json, position);
        bool isValid = end != Failed && (field.Type == FieldType.Double
            ? !wantsBits || TryParseDouble(json[position..end], out bits)
            : TryParseInteger(json[position..end], field.Type, out bits));
        return isValid ? end : Failed;
    }

    private static bool TryParseDouble(ReadOnlySpan<byte> text, out long bits)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        bits = BitConverter.DoubleToInt64Bits(number);
        return isNumber;
    }

    private static bool TryParseEnum(ReadOnlySpan<byte> text, MessageField field, out long bits)
    {
        string[] names = field.EnumNames;
        bits = names.Length - 1;
        while (bits >= 0 && !Ascii.Equals(text, names[bits]))
        {
            bits--;
        }

        return bits >= 0;
    }

    private static bool TryParseInteger(ReadOnlySpan<byte> text, FieldType type, out long bits)
    {
        ulong digits = 0;
        int count = 0;
        for (; count < text.Length && char.IsAsciiDigit((char)text[count]); count++)
        {
            digits = (10 * digits) + (ulong)(text[count] - '0');
        }

        bits = (long)digits;
        return count == text.Length && count is > 0 and <= SafeDigits
            ? digits <= RangeOf(type).Most
            : TryParseAnyInteger(text, type, out bits);
    }

    /// <summary>With a sign, a fraction of zeros or an exponent.</summary>
    private static bool TryParseAnyInteger(ReadOnlySpan<byte> text, FieldType type, out long bits)
    {
        const NumberStyles Styles =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        bool isInteger = Int128.TryParse(text, Styles, CultureInfo.InvariantCulture, out Int128 number);
        bits = (long)number;
        return isInteger && number >= RangeOf(type).Least && number <= RangeOf(type).Most;
    }

    private static (long Least, ulong Most) RangeOf(FieldType type) => type switch
    {
        FieldType.Enum or FieldType.SInt32 => (int.MinValue, int.MaxValue),
        FieldType.UInt32 or FieldType.Fixed32 => (0, uint.MaxValue),
        FieldType.Int64 or FieldType.SFixed64 => (long.MinValue, long.MaxValue),
        _ => (0, ulong.MaxValue),
    };
}
