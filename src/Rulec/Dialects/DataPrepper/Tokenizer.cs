using Antlr4.Runtime;
using Rulec.Syntax;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// The generated lexer, except that a slash after an operand divides: <c>6/4</c> holds no pointer. A predicate in the
/// grammar could say so too, but would keep ANTLR from caching its decisions.
/// </summary>
internal sealed class Tokenizer(ICharStream input) : DataPrepperLexer(input)
{
    private readonly ICharStream _text = input;
    private bool _followsOperand;

    public override IToken NextToken()
    {
        IToken token = _followsOperand && _text.LA(1) == '/' ? ReadSlash() : base.NextToken();
        if (token.Type != SPACE)
        {
            _followsOperand = token.Type is POINTER or STRING or NUMBER or CLOSE;
        }

        return token;
    }

    private CommonToken ReadSlash()
    {
        var source = Tuple.Create<ITokenSource, ICharStream>(this, _text);
        var slash = new CommonToken(source, SLASH, DefaultTokenChannel, _text.Index, _text.Index);
        Interpreter.Consume(_text);
        return slash;
    }
}
