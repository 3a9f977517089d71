using Antlr4.Runtime;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>Advice for what people write out of habit from other languages.</summary>
internal static class Advice
{
    public static string? ForToken(IToken token, IList<IToken> tokens) => token.Text switch
    {
        "&&" or "AND" => "write 'and'",
        "||" or "OR" => "write 'or'",
        "!" or "NOT" => "write 'not'",
        "if" or "when" or "WHERE" => "write 'where'",
        "=" => "write '==' to compare",
        "%" => "there is no remainder operator: write a - a / b * b",
        ";" => "write one statement on each line, with nothing after it",
        ['#', ..] => "a comment needs a line of its own",
        _ => token.TokenIndex > 0 ? After(tokens[token.TokenIndex - 1], token) : null,
    };

    private static string? After(IToken previous, IToken token) => (previous.Text, token.Text) switch
    {
        (_, ['e' or 'E', ..]) when previous.Type == INTEGER =>
            $"a float needs a dot: write {previous.Text}.0{token.Text}",
        (",", ")" or "]") => "remove the comma; only a map may end with one",
        ("not", "not") => "write not (not ...)",
        ("NOT", _) => "write 'not'",
        _ when token.Type == COMPARISON => "a comparison is not a value; join comparisons with 'and' or 'or'",
        _ => null,
    };
}
