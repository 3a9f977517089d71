using Antlr4.Runtime;
using static Rulec.Syntax.MtailLexer;

namespace Rulec.Dialects.Mtail;

/// <summary>Explains the syntax errors that people make most.</summary>
internal static class Advice
{
    public static string? ForToken(IToken token, IList<IToken> tokens)
    {
        IToken? previous = token.TokenIndex > 0 ? tokens[token.TokenIndex - 1] : null;
        bool followsOperand = previous?.Type is
            NAME or CAPTURE or STRING or INTEGER or FLOAT or CLOSE_PAREN or CLOSE_BRACKET or INCREMENT or DECREMENT;
        return (previous?.Type, token.Type) switch
        {
            (_, SLASH) => @"close the pattern with '/' on the same line, and write a slash inside it as \/",
            (_, ELSE) => "'else' follows the '}' of a condition, on the same line",
            (ELSE, _) => "'else' takes a block; put any further condition inside it",
            (MINUS, ASSIGN) => "there is no '-='; write 'n = n - 1' or 'n--'",
            (_, MINUS) => "there is no unary minus; subtract from 0",
            (_, DURATION) => "numbers are decimal, and a duration can only follow 'after'",
            (NEWLINE or CLOSE_BRACE or OPEN_BRACE, TokenConstants.EOF) => "a block has no closing '}'",
            _ when followsOperand && previous!.Line < token.Line =>
                "a comment takes its line break with it, so leave a blank line after one that ends a statement",
            (_, CLOSE_BRACE or TokenConstants.EOF) when followsOperand => "a line break must end the statement",
            (_, INTEGER or FLOAT) when followsOperand && token.Text[0] == '-' =>
                "to subtract, put a space after the '-'",
            (BY or COMMA or COUNTER or GAUGE or TIMER or HISTOGRAM or TEXT, >= AFTER and <= TIMER) =>
                $"'{token.Text}' is a keyword, so it cannot be a name",
            _ => null,
        };
    }
}
