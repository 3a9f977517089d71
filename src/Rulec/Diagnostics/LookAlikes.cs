using System.Buffers;
using Rulec.Runtime.Errors;

namespace Rulec.Diagnostics;

/// <summary>The characters that a word processor or a web page puts in place of the ones that a rule needs.</summary>
internal static class LookAlikes
{
    private static readonly SearchValues<char> QuotesAndSpaces = SearchValues.Create("“”„‘’\u00A0\u2007\u202F");

    /// <summary>What to say of a character, or null if it is not one of these.</summary>
    public static (string Message, string Help)? Describe(char character) => character switch
    {
        '“' or '”' or '„' or '‘' or '’' => ($"unexpected curly quote {character}", "use a straight quote: \""),
        '\u00A0' or '\u2007' or '\u202F' => ("unexpected non-breaking space", "use an ordinary space"),
        '–' or '—' or '−' => ($"unexpected dash {character}", "use a hyphen: -"),
        _ => null,
    };

    /// <summary>
    /// Points out the first one outside quotes on each line with an error that does not already name it. A grammar
    /// that takes it for part of a word fails only later, and with a message that hides the cause.
    /// </summary>
    public static void Explain(DiagnosticBag diagnostics)
    {
        if (!diagnostics.HasErrors)
        {
            return;
        }

        foreach (IGrouping<(SourceText, int), Diagnostic> line in diagnostics.ToList()
            .Where(found => found.Span.IsKnown)
            .GroupBy(found => (found.Span.Source!, found.Line)))
        {
            (SourceText source, int number) = line.Key;
            string text = source.LineText(number);
            int index = IndexOutsideQuotes(text);
            if (index >= 0
                && Describe(text[index]) is var (message, help)
                && line.Any(found => found.Severity == Severity.Error)
                && !line.Any(found => found.Message.Contains(message, StringComparison.Ordinal)))
            {
                Diagnostic first = line.First();
                var span = new SourceSpan(source, first.Span.Start - (first.Column - 1) + index, 1);
                diagnostics.Warning(DiagnosticCode.UnexpectedCharacter, span, message, help);
            }
        }
    }

    private static int IndexOutsideQuotes(string line)
    {
        bool isQuoted = false;
        for (int index = 0; index < line.Length; index++)
        {
            isQuoted ^= line[index] == '"';
            if (!isQuoted && QuotesAndSpaces.Contains(line[index]))
            {
                return index;
            }
        }

        return -1;
    }
}
