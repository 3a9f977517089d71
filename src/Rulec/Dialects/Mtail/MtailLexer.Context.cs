using System.Text;
using Antlr4.Runtime;

namespace Rulec.Syntax;

// A slash divides after an operand, and opens a pattern anywhere else. The exception is a declaration or a 'del': it
// needs no line break to end it, so its last name may be followed by the pattern of the next statement.
internal partial class MtailLexer
{
    public const string LogFilterWord = "log_filter";

    private int _previous;
    private bool _followsOperand;
    private bool _isInDeclaration;
    private int _openBrackets;

    private bool SlashOpensPattern => !_followsOperand || _previous == PATTERN || MayEndDeclaration;

    private bool MayEndDeclaration => _isInDeclaration && _followsOperand && _openBrackets == 0;

    public override IToken NextToken()
    {
        IToken token = base.NextToken();
        if (StartsLogFilter(token))
        {
            ((CommonToken)token).Type = MtailParser.LOG_FILTER;
        }

        int type = token.Type;
        if (type is HIDDEN_KEYWORD or COUNTER or GAUGE or TIMER or HISTOGRAM or TEXT or CONST or DEL
            or MtailParser.LOG_FILTER)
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

    /// <summary>Only in a declaration can a name have a string or another name after it.</summary>
    private bool StartsLogFilter(IToken token)
    {
        bool isDeclared = _isInDeclaration && !_followsOperand;
        if (token.Type != NAME || isDeclared || token.Text != LogFilterWord)
        {
            return false;
        }

        int ahead = 1;
        while (InputStream.LA(ahead) is ' ' or '\t')
        {
            ahead++;
        }

        int next = InputStream.LA(ahead);
        return next == '"' || (Rune.IsValid(next) && Rune.IsLetter(new Rune(next)));
    }
}
