using Antlr4.Runtime;

namespace Rulec.Syntax;

// A slash divides after an operand, and opens a pattern anywhere else. The exception is a declaration or a 'del': it
// needs no line break to end it, so its last name may be followed by the pattern of the next statement.
internal partial class MtailLexer
{
    private int _previous;
    private bool _followsOperand;
    private bool _isInDeclaration;
    private int _openBrackets;

    private bool SlashOpensPattern => !_followsOperand || _previous == PATTERN || MayEndDeclaration;

    private bool MayEndDeclaration => _isInDeclaration && _followsOperand && _openBrackets == 0;

    public override IToken NextToken()
    {
        IToken token = base.NextToken();
        int type = token.Type;
        if (type is HIDDEN_KEYWORD or COUNTER or GAUGE or TIMER or HISTOGRAM or TEXT or CONST or DEL)
        {
            (_isInDeclaration, _openBrackets) = (true, 0);
        }
        else if (MayEndDeclaration)
        {
            _isInDeclaration = type is BY or AS or BUCKETS or LIMIT or COMMA or PLUS or OPEN_BRACKET or AFTER;
        }

        _openBrackets += (type == OPEN_BRACKET ? 1 : 0) - (type == CLOSE_BRACKET ? 1 : 0);
        _followsOperand = _previous != CONST && EndsOperand(type);
        _previous = type;
        return token;
    }

    private static bool EndsOperand(int type) =>
        type is NAME or CAPTURE or STRING or PATTERN or INTEGER or FLOAT or DURATION
            or CLOSE_PAREN or CLOSE_BRACKET or INCREMENT or DECREMENT;
}
