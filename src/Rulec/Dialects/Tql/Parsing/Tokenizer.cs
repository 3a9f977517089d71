using Antlr4.Runtime;
using Rulec.Syntax;

namespace Rulec.Dialects.Tql;

/// <summary>
/// The generated lexer, with the inside of format strings and then the <see cref="Layout"/> of the whole text. Lexer
/// modes could do the former, but a grammar that also holds the parser cannot have them.
/// </summary>
internal sealed class Tokenizer(ICharStream input, TqlPackages packages) : TqlLexer(input)
{
    private readonly ICharStream _text = input;

    /// <summary>For each open brace, whether it is a hole in a format string.</summary>
    private readonly Stack<bool> _braces = [];
    private bool _isInFormatText;
    private List<CommonToken>? _tokens;
    private int _next;

    public override IToken NextToken()
    {
        _tokens ??= Layout.Arrange(ReadAll(), packages);
        return _tokens[Math.Min(_next++, _tokens.Count - 1)];
    }

    private List<CommonToken> ReadAll()
    {
        List<CommonToken> tokens = [];
        while (tokens is not [.., { Type: TokenConstants.EOF }])
        {
            CommonToken token = _isInFormatText && _text.LA(1) != IntStreamConstants.EOF
                ? ReadFormatPart()
                : ReadCode();
            if (token.Type != END_OF_LINE || tokens is not [.., { Type: END_OF_LINE }])
            {
                tokens.Add(token);
            }
        }

        return tokens;
    }

    private CommonToken ReadCode()
    {
        var token = (CommonToken)base.NextToken();
        if (token.Type == OPEN_BRACE)
        {
            _braces.Push(false);
        }

        _isInFormatText = token.Type == FORMAT_START
            || (token.Type == CLOSE_BRACE && _braces.TryPop(out bool isHole) && isHole);
        return token;
    }

    private CommonToken ReadFormatPart()
    {
        (int start, int line) = (_text.Index, Line);
        int type = TqlParser.FORMAT_TEXT;
        while (_text.LA(1) is not (IntStreamConstants.EOF or '"') && (_text.LA(1) != '{' || _text.LA(2) == '{'))
        {
            int length = (_text.LA(1), _text.LA(2), _text.LA(3)) switch
            {
                ('\\', 'u', '{') => @"\u{".Length,
                ('\\' or '{', not IntStreamConstants.EOF, _) => 2,
                _ => 1,
            };
            for (int taken = 0; taken < length; taken++)
            {
                Interpreter.Consume(_text);
            }
        }

        if (_text.Index == start)
        {
            type = _text.LA(1) == '"' ? TqlParser.CLOSING_QUOTE : OPEN_BRACE;
            _isInFormatText = false;
            Interpreter.Consume(_text);
        }

        if (type == OPEN_BRACE)
        {
            _braces.Push(true);
        }

        var source = Tuple.Create<ITokenSource, ICharStream>(this, _text);
        return new CommonToken(source, type, DefaultTokenChannel, start, _text.Index - 1) { Line = line };
    }
}
