using System.Globalization;
using System.Text.RegularExpressions;
using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

// Numbers, strings and pointers.
internal sealed partial class Translator
{
    private const string TripleQuote = "\"\"\"";

    [GeneratedRegex(@"\A(0|[1-9][0-9]*)(\.[0-9]+([eE]-?(0|[1-9][0-9]*))?)?\z")]
    private static partial Regex NumberForm { get; }

    // A doubled backslash before a class or a dot, an escaped dollar at the end, or another pair to step over.
    [GeneratedRegex(@"\\\\[dDsSwW](?![A-Za-z]{2})|\\\\\.(?![*+])|\\\$\z|\\\\")]
    private static partial Regex Escape { get; }

    private Term TranslateAtom(IToken token)
    {
        SourceSpan span = _excerpt.SpanOf(token);
        return token.Type switch
        {
            POINTER => EventReader.ReadBare(token.Text, span),
            STRING => TranslateString(token.Text, span),
            NUMBER => TranslateNumber(span),
            NULL => Term.Of(Constant.Null, span),
            _ => Term.Of(Constant.Of(token.Type == TRUE), span),
        };
    }

    private Term TranslateNumber(SourceSpan span)
    {
        string text = span.Text;
        if (!NumberForm.IsMatch(text))
        {
            const string Help =
                "write numbers as 7, 0.5 or 1.0e3: with no leading zero, and with digits around the point";
            return Error(DiagnosticCode.InvalidLiteral, span, "this is not a valid number", Help);
        }

        if (text.Contains('.'))
        {
            float fraction = float.Parse(text, CultureInfo.InvariantCulture);
            WarnOfLostDigits(fraction, span);
            return Term.Of(Constant.Of(Operand.Widen(fraction)), span);
        }

        return long.TryParse(text, CultureInfo.InvariantCulture, out long number)
            ? Term.Of(Constant.Of(number), span)
            : Error(DiagnosticCode.InvalidLiteral, span, "this number does not fit in 64 bits");
    }

    /// <summary>
    /// Warns if the float of a literal is also that of a neighbour in its last digit, as for 1000000.00.
    /// </summary>
    private void WarnOfLostDigits(float fraction, SourceSpan span)
    {
        const NumberStyles Style = NumberStyles.Float;
        CultureInfo culture = CultureInfo.InvariantCulture;
        string[] parts = span.Text.Split('e', 'E');
        int places = parts[0].Length - parts[0].IndexOf('.') - 1;
        double exponent = parts.Length > 1 ? double.Parse(parts[1], Style, culture) : 0;
        double written = double.Parse(span.Text, Style, culture);
        double lastDigit = Math.Pow(10, exponent - places);

        // One zero after the point only marks a fraction, and says nothing of how exact it is meant to be.
        bool isBare = parts[0].EndsWith(".0", StringComparison.Ordinal);
        bool isBlurred = (float)(written + lastDigit) == fraction || (float)(written - lastDigit) == fraction;
        if (Operand.Widen(fraction) != written || (isBlurred && !isBare))
        {
            string kept = fraction.ToString(culture);
            Warn(
                span,
                $"a fraction is a 32-bit float with about 7 digits, so this is {kept}, as are the numbers near it",
                "compare whole numbers, such as cents, or write the rule in TQL");
        }
    }

    /// <summary>Warns of escapes that were meant for the string, which keeps them, and so reach the pattern.</summary>
    private void WarnOfEscapes(string pattern, SourceSpan span)
    {
        const string Kept = "a string keeps its backslashes, so write";
        string[] escapes = [.. Escape.Matches(pattern).Select(found => found.Value)];
        if (Array.Find(escapes, escape => escape is ['\\', '\\', _]) is { } doubled)
        {
            Warn(span, $"{doubled} matches a backslash and then '{doubled[^1]}'", $"{Kept} {doubled[1..]}");
        }

        if (escapes is [.., @"\$"])
        {
            Warn(span, @"\$ matches a dollar sign, and not the end", "for the end, write nothing");
        }
    }

    // A backslash keeps the next character from closing the string, and both stay in it.
    private Term TranslateString(string written, SourceSpan span)
    {
        if (written[0] == '\'')
        {
            return Error(
                DiagnosticCode.InvalidLiteral, span, "a string cannot be in single quotes", "use double quotes");
        }

        if (written.StartsWith(TripleQuote, StringComparison.Ordinal))
        {
            return Term.Of(Constant.Of(written[TripleQuote.Length..^TripleQuote.Length]), span);
        }

        string text = written[1..^1];
        if (text is not ['/', _, ..])
        {
            return Term.Of(Constant.Of(text), span);
        }

        return _enclosingCall is null
            ? _event.ReadQuoted(text, span) with { QuotedText = text }
            : Term.Of(Constant.Of(text), span) with { Form = Form.QuotedPath };
    }
}
