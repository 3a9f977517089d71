using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Runtime.Functions.Tql;
using Rulec.Syntax;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

/// <summary>Gives the values of literal tokens. One that is not valid is reported, and gives null.</summary>
internal sealed class LiteralReader(Excerpt excerpt, DiagnosticBag diagnostics)
{
    private const string Magnitudes = "kMGTPE";
    private const string BinaryMagnitudes = "KMGTPE";
    private const string SimpleEscapes = "abefnrtv0\\\"'/";
    private const string SimpleEscapeMeanings = "\a\b\e\f\n\r\t\v\0\\\"'/";

    public Value Read(IToken token) => token.Type switch
    {
        NULL => Value.Null,
        TRUE or FALSE => token.Type == TRUE,
        NUMBER => ReadNumber(token),
        TIME or ADDRESS => TqlScanner.TryInferTyped(token.Text, out Value value)
            ? value
            : Invalid(
                token,
                token.Type == TIME ? "this is not a valid time between 1678 and 2262" : "this is not a valid address"),
        FORMAT_TEXT => Unescape(token, token.Text, isBlob: false),
        _ => ReadQuoted(token),
    };

    /// <summary>The name of a field that is written in quotes.</summary>
    public string ReadName(IToken token) => TqlText.ToText(Read(token));

    private static Value Scale(Value number, Int128 factor)
    {
        if (number.TryGetDouble(out double real))
        {
            return real * (double)factor;
        }

        Int128 whole = number.ExactInteger * factor;
        if (whole <= long.MaxValue)
        {
            return (long)whole;
        }

        return whole <= ulong.MaxValue ? Value.FromUInt((ulong)whole) : Value.Null;
    }

    private static long? FactorOf(ReadOnlySpan<char> suffix) => suffix switch
    {
        [] => 1,
        [char letter] when Magnitudes.Contains(letter) => (long)Math.Pow(1000, Magnitudes.IndexOf(letter) + 1),
        [char letter, 'i'] when BinaryMagnitudes.Contains(letter) =>
            (long)Math.Pow(1024, BinaryMagnitudes.IndexOf(letter) + 1),
        _ => null,
    };

    /// <summary>
    /// Writes what the escape after a backslash stands for, and gives its length, or 0 if it is not valid.
    /// </summary>
    private static int WriteEscape(ReadOnlySpan<char> escape, ArrayBufferWriter<byte> bytes)
    {
        if (!escape.IsEmpty && SimpleEscapes.IndexOf(escape[0]) is >= 0 and int simple)
        {
            bytes.Write([(byte)SimpleEscapeMeanings[simple]]);
            return 1;
        }

        if (escape is ['u', '{', ..])
        {
            return WriteBracedEscape(escape, bytes);
        }

        int length = escape switch
        {
            ['x', ..] => "xFF".Length,
            ['u', ..] => "uFFFF".Length,
            ['U', ..] => "U0010FFFF".Length,
            _ => int.MaxValue,
        };
        if (length > escape.Length
            || !int.TryParse(escape[1..length], NumberStyles.AllowHexSpecifier, null, out int code))
        {
            return 0;
        }

        // A pair of surrogates, as JSON writes what does not fit in four digits.
        if (escape[length..] is ['\\', 'u', _, _, _, _, ..] next
            && ushort.TryParse(next[2..(length + 1)], NumberStyles.AllowHexSpecifier, null, out ushort low)
            && escape[0] == 'u'
            && Rune.TryCreate((char)code, (char)low, out Rune pair))
        {
            (code, length) = (pair.Value, (2 * length) + 1);
        }

        bool isValid = Rune.TryCreate(code, out Rune rune);
        bytes.Write(escape[0] == 'x' ? [(byte)code] : Encoding.UTF8.GetBytes(rune.ToString()));
        return isValid ? length : 0;
    }

    private static int WriteBracedEscape(ReadOnlySpan<char> escape, ArrayBufferWriter<byte> bytes)
    {
        int end = escape.IndexOf('}');
        if (end < 0
            || !int.TryParse(escape["u{".Length..end], NumberStyles.AllowHexSpecifier, null, out int code)
            || !Rune.TryCreate(code, out Rune rune))
        {
            return 0;
        }

        Encoding.UTF8.GetBytes(rune.ToString(), bytes);
        return end + 1;
    }

    private Value ReadNumber(IToken token)
    {
        string text = token.Text.Replace("_", "", StringComparison.Ordinal);
        if (text is ['0', 'x', .. var hex] && ulong.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out ulong bits))
        {
            return Scale(Value.FromUInt(bits), factor: 1);
        }

        ReadOnlySpan<char> digits = text.AsSpan(0, text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1);
        if (FactorOf(text.AsSpan(digits.Length)) is { } factor && TqlScanner.TryParseNumber(digits, out Value number))
        {
            bool isWhole = !digits.ContainsAnyExceptInRange('0', '9');
            return Scale(number, factor) is { IsNull: false } scaled && scaled.IsDouble != isWhole
                ? scaled
                : Invalid(token, "this integer does not fit in 64 bits");
        }

        return TqlDurations.TryParse(text, out long duration)
            ? Value.FromDuration(duration)
            : Invalid(token, "this number has an unknown suffix, or is out of range");
    }

    private Value ReadQuoted(IToken token)
    {
        string text = token.Text;
        int quote = text.AsSpan().IndexOfAny('"', '\'');
        string inside = text[(quote + 1)..^(1 + text.AsSpan(0, quote).Count('#'))];
        bool isBlob = text[0] == 'b';
        if (token.Type == STRING)
        {
            return Unescape(token, inside, isBlob);
        }

        return isBlob ? Encoding.UTF8.GetBytes(inside) : inside;
    }

    private Value Unescape(IToken token, ReadOnlySpan<char> text, bool isBlob)
    {
        var bytes = new ArrayBufferWriter<byte>(text.Length + 1);
        while (text.IndexOfAny(token.Type == FORMAT_TEXT ? @"\{}" : @"\") is >= 0 and int special)
        {
            bool isBrace = text[special] != '\\';
            Encoding.UTF8.GetBytes(text[..(isBrace ? special + 1 : special)], bytes);
            ReadOnlySpan<char> rest = text[(special + 1)..];
            if (isBrace && !rest.StartsWith(text[special]))
            {
                return Invalid(token, "this format string has a '}' with no '{'", "write }} for the brace itself");
            }

            int length = isBrace ? 1 : WriteEscape(rest, bytes);
            if (length == 0)
            {
                return Invalid(
                    token, "this string has an escape that is not valid", "a raw string, r\"...\", has no escapes");
            }

            text = rest[length..];
        }

        Encoding.UTF8.GetBytes(text, bytes);
        if (isBlob)
        {
            return bytes.WrittenSpan.ToArray();
        }

        return Utf8.IsValid(bytes.WrittenSpan)
            ? Encoding.UTF8.GetString(bytes.WrittenSpan)
            : Invalid(token, "this string is not valid UTF-8", "a blob, b\"...\", holds any bytes");
    }

    private Value Invalid(IToken token, string message, string? help = null)
    {
        diagnostics.Error(DiagnosticCode.InvalidLiteral, excerpt.SpanOf(token), message, help);
        return Value.Null;
    }
}
