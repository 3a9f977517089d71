using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Syntax;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>Reads literals as Go does, which is how the Collector reads them.</summary>
internal static partial class LiteralReader
{
    private const int Octal = 8;
    private const int Hexadecimal = 16;
    private const string EscapeLetters = "abfnrtv\\\"";
    private const string EscapedCharacters = "\a\b\f\n\r\t\v\\\"";

    [GeneratedRegex(
        @"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[0-3][0-7]{2}|.)",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture)]
    private static partial Regex Escape { get; }

    public static Term Read(IToken token, Excerpt excerpt, DiagnosticBag diagnostics)
    {
        SourceSpan span = excerpt.SpanOf(token);
        return token.Type switch
        {
            STRING => ReadString(token, excerpt, diagnostics),
            BYTES => ReadBytes(token.Text["0x".Length..], span, diagnostics),
            NIL => Term.Literal(Constant.Null, span),
            TRUE or FALSE => Term.Literal(Constant.Of(token.Type == TRUE), span),
            _ => ReadNumber(token.Text, isNegative: false, span, diagnostics),
        };
    }

    public static Term ReadNumber(string digits, bool isNegative, SourceSpan span, DiagnosticBag diagnostics)
    {
        string sign = isNegative ? "-" : "";
        if (digits.Contains('.', StringComparison.Ordinal))
        {
            double number = double.Parse(sign + digits, CultureInfo.InvariantCulture);
            return double.IsFinite(number)
                ? Term.Literal(Constant.Of(number), span)
                : Refuse(span, Messages.NumberTooLarge, diagnostics);
        }

        if (digits is ['0', _, ..] && !digits.AsSpan().ContainsAny('8', '9'))
        {
            diagnostics.Warning(DiagnosticCode.SurprisingMeaning, span, "a number that starts with 0 is octal");
            digits = FromOctal(digits).ToString(CultureInfo.InvariantCulture);
        }

        return long.TryParse(sign + digits, CultureInfo.InvariantCulture, out long integer)
            ? Term.Literal(Constant.Of(integer), span)
            : Refuse(span, "the integer does not fit in 64 bits", diagnostics);
    }

    // It stops growing once it is too large for any integer.
    private static Int128 FromOctal(string digits) =>
        digits.Aggregate(Int128.Zero, (sum, digit) => Int128.Min((sum * Octal) + (digit - '0'), ulong.MaxValue));

    private static Term ReadBytes(string hex, SourceSpan span, DiagnosticBag diagnostics) => hex.Length % 2 == 0
        ? Term.Literal(Prepared.Once(Call.To(typeof(OttlValues), nameof(OttlValues.Bytes), Constant.Of(hex))), span)
        : Refuse(span, "bytes need an even number of hexadecimal digits", diagnostics);

    private static Term ReadString(IToken token, Excerpt excerpt, DiagnosticBag diagnostics)
    {
        string quoted = token.Text;
        if (Escape.Matches(quoted).FirstOrDefault(escape => Unescape(escape.Value) is null) is not { } bad)
        {
            return Term.Literal(
                Constant.Of(Escape.Replace(quoted[1..^1], escape => Unescape(escape.Value)!)), excerpt.SpanOf(token));
        }

        string mended =
            Escape.Replace(quoted, escape => Unescape(escape.Value) is null ? $@"\{escape.Value}" : escape.Value);
        diagnostics.Error(
            DiagnosticCode.InvalidLiteral,
            excerpt.SpanOf(token.StartIndex + bad.Index, bad.Length),
            $"unknown escape '{bad.Value}'",
            $"a backslash in a string is written twice: {mended}");
        return Term.Invalid(excerpt.SpanOf(token));
    }

    /// <summary>
    /// What an escape stands for, or null if it is not valid. A number is a code point, never a byte.
    /// </summary>
    private static string? Unescape(string escape)
    {
        if (escape is [_, char letter])
        {
            return EscapeLetters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index
                ? EscapedCharacters[index].ToString()
                : null;
        }

        uint codePoint = char.IsAsciiDigit(escape[1])
            ? Convert.ToUInt32(escape[1..], Octal)
            : Convert.ToUInt32(escape[2..], Hexadecimal);
        return Rune.TryCreate(codePoint, out Rune character) ? character.ToString() : null;
    }

    private static Term Refuse(SourceSpan span, string message, DiagnosticBag diagnostics)
    {
        diagnostics.Error(DiagnosticCode.InvalidLiteral, span, message);
        return Term.Invalid(span);
    }
}
