using Antlr4.Runtime;
using Rulec.Syntax;

namespace Rulec.Dialects.Tql;

/// <summary>Advice for what people write out of habit from other languages.</summary>
internal static class Advice
{
    public static string? ForToken(IToken token, IList<IToken> tokens) => token.Text switch
    {
        "&&" => "write 'and'",
        "||" => "write 'or'",
        "!" => "write 'not'",
        "=~" => "call match_regex",
        "%" => "TQL has no remainder operator",
        "and" or "or" when token.TokenIndex > 0 && tokens[token.TokenIndex - 1].Type == TqlParser.END_OF_LINE =>
            @"to continue a statement, end the line before with \",
        _ => null,
    };
}
