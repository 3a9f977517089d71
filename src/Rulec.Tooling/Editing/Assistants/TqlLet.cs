using Antlr4.Runtime;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Tooling.Editing.Assistants;

/// <summary>
/// A <c>let</c>. It is found among the tokens, since a syntax error anywhere keeps the compiler from binding any.
/// </summary>
/// <param name="Name">Its variable.</param>
/// <param name="Last">The last token of its statement.</param>
internal sealed record TqlLet(IToken Name, IToken Last)
{
    /// <summary>The one that a token declares, if it does.</summary>
    public static TqlLet? DeclaredBy(TokenList tokens, IToken name)
    {
        if (name.Type != VARIABLE || tokens.Beside(name, -1)?.Type != LET)
        {
            return null;
        }

        IToken last = name;
        int depth = 0;
        while (tokens.Beside(last, 1) is { Type: not LET } next
            && (depth > 0 || next.Type is not (END_OF_LINE or SEMICOLON or PIPE or CLOSE_BRACE)))
        {
            depth += TokenList.NestingOf(next);
            last = next;
        }

        return new TqlLet(name, last);
    }

    /// <summary>Those that end before a token, in its block and the blocks around it, the nearest first.</summary>
    public static IEnumerable<TqlLet> VisibleAt(TokenList tokens, IToken place)
    {
        int closedBraces = 0;
        foreach (IToken token in tokens.Before(place.StartIndex))
        {
            if (token.Type is OPEN_BRACE or OPEN_BLOCK or CLOSE_BRACE)
            {
                closedBraces = Math.Max(0, closedBraces - TokenList.NestingOf(token));
            }
            else if (closedBraces == 0
                && DeclaredBy(tokens, token) is { } let
                && let.Last.TokenIndex < place.TokenIndex)
            {
                yield return let;
            }
        }
    }
}
