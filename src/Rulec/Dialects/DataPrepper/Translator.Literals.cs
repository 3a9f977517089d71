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

    private Term TranslateAtom(IToken token)
    {
        SourceSpan span = _excerpt.SpanOf(token);
        return token.Type switch
        {
            POINTER => _event.ReadBare(span),
            STRING => TranslateString(span),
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
            return Term.Of(Constant.Of(Operand.Widen(float.Parse(text, CultureInfo.InvariantCulture))), span);
        }

        return long.TryParse(text, CultureInfo.InvariantCulture, out long number)
            ? Term.Of(Constant.Of(number), span)
            : Error(DiagnosticCode.InvalidLiteral, span, "this number does not fit in 64 bits");
    }

    // A backslash keeps the next character from closing the string, and both stay in it.
    private Term TranslateString(SourceSpan span)
    {
        string written = span.Text;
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
            ? _event.ReadQuoted(text, span)
            : Term.Of(Constant.Of(text), span) with { Form = Form.QuotedPath };
    }
}
