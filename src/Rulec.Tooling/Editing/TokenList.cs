using Antlr4.Runtime;

namespace Rulec.Tooling.Editing;

/// <summary>What a lexer makes of a text, without white space, comments and what it cannot read.</summary>
internal sealed class TokenList
{
    private readonly List<IToken> _tokens = [];

    public TokenList(Lexer lexer)
    {
        lexer.RemoveErrorListeners();
        for (IToken token = lexer.NextToken(); token.Type != TokenConstants.EOF; token = lexer.NextToken())
        {
            if (token.Channel == TokenConstants.DefaultChannel)
            {
                ((IWritableToken)token).TokenIndex = _tokens.Count;
                _tokens.Add(token);
            }
        }
    }

    public IReadOnlyList<IToken> All => _tokens;

    /// <summary>1 for a token that opens a bracket, -1 for one that closes it, and 0 for any other.</summary>
    public static int NestingOf(IToken token) => token.StartIndex != token.StopIndex ? 0 : token.Text switch
    {
        "(" or "[" or "{" => 1,
        ")" or "]" or "}" => -1,
        _ => 0,
    };

    public IToken? At(int offset) => _tokens.Find(token => token.StartIndex <= offset && offset <= token.StopIndex);

    /// <summary>The token some places after another, or before it for a negative distance.</summary>
    public IToken? Beside(IToken token, int distance) => _tokens.ElementAtOrDefault(token.TokenIndex + distance);

    /// <summary>The tokens that end before an offset, the nearest first.</summary>
    public IEnumerable<IToken> Before(int offset)
    {
        for (int index = _tokens.FindLastIndex(token => token.StopIndex < offset); index >= 0; index--)
        {
            yield return _tokens[index];
        }
    }

    /// <summary>The text that closes the brackets which are open at an offset, and ends the statement.</summary>
    public string ClosersAt(int offset)
    {
        var open = new Stack<IToken>();
        foreach (IToken token in _tokens.TakeWhile(token => token.StopIndex < offset))
        {
            if (NestingOf(token) > 0)
            {
                open.Push(token);
            }
            else if (NestingOf(token) < 0)
            {
                open.TryPop(out _);
            }
        }

        return string.Concat(open.Select(token => token.Text switch { "(" => ")", "[" => "]", _ => "\n}" })) + "\n";
    }
}
