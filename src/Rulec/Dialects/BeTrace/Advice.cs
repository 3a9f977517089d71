using Antlr4.Runtime;
using Antlr4.Runtime.Misc;
using Rulec.Diagnostics;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>Advice for text that does not parse.</summary>
internal static class Advice
{
    public static readonly IReadOnlyList<string> Keywords =
        ["and", "or", "not", "in", "matches", "when", "always", "never"];

    /// <summary>Advice that shows the right form, on one line.</summary>
    public static string Write(string form) => $"write {Prose.OnOneLine(form)}";

    /// <summary>Advice for a token that the grammar has no place for.</summary>
    public static string? ForToken(IToken token, IList<IToken> tokens)
    {
        int at = token.TokenIndex;
        IToken? previous = at > 0 ? tokens[at - 1] : null;
        return (previous?.Type, token.Type) switch
        {
            (null, TokenConstants.EOF) => "write a condition, such as trace.has(payment.charge)",
            (null, _) => null,
            (WHEN or ALWAYS or NEVER, NAME) => Write($"{previous!.Text} {{ {token.Text} }}"),
            (OPEN_CLAUSE, CLOSE_CLAUSE) => "a clause needs a condition, such as the name of a span",
            (COMMA, CLOSE_LIST) => Messages.RemoveLastComma,
            (NAME, NOT) => "there is no 'not in' or 'not matches'; for a list, chain .where(name != value)",
            (NAME, PATH) => $"a name with a space needs quotes: write \"{previous!.Text} {token.Text}\"",
            (_, NAME) when Spelling.Suggest(token.Text, Keywords) is { } keyword => keyword,
            (NAME, NAME) when Spelling.Suggest(previous!.Text, Keywords) is { } keyword => keyword,
            (NAME, NAME) when at > 1 && tokens[at - 2].Type == OPEN =>
                $"a name with a space needs quotes: write \"{previous!.Text} {token.Text}\"",
            (CLOSE or NUMBER or NAME, NAME) =>
                Write($"{TermEndingAt(tokens, at - 1)} and {TermStartingAt(tokens, at)}"),
            (CLOSE or NUMBER, NOT or OPEN) => "join the conditions with 'and' or 'or'",
            _ => null,
        };
    }

    private static string TermEndingAt(IList<IToken> tokens, int last) =>
        TextOf(tokens[EdgeOfTerm(tokens, last, step: -1)], tokens[last]);

    private static string TermStartingAt(IList<IToken> tokens, int first) =>
        TextOf(tokens[first], tokens[EdgeOfTerm(tokens, first, step: 1)]);

    /// <summary>The furthest token in a direction before a connective or an enclosing bracket.</summary>
    private static int EdgeOfTerm(IList<IToken> tokens, int from, int step)
    {
        int depth = 0;
        int index = from;
        for (; index >= 0 && index < tokens.Count; index += step)
        {
            int type = tokens[index].Type;
            depth += step * type switch { OPEN => 1, CLOSE => -1, _ => 0 };
            bool isBoundary = type is TokenConstants.EOF or OPEN_CLAUSE or CLOSE_CLAUSE;
            if (isBoundary || depth < 0 || (depth == 0 && type is AND or OR))
            {
                break;
            }
        }

        return index - step;
    }

    private static string TextOf(IToken first, IToken last) =>
        first.InputStream.GetText(Interval.Of(first.StartIndex, last.StopIndex));
}
