using System.Text.RegularExpressions;
using Antlr4.Runtime;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

/// <summary>
/// Settles what depends on where a token stands: whether a line break ends a statement, whether a brace opens a
/// record or a block, whether a name is an operator, and whether a keyword is only the name of a field.
/// </summary>
internal sealed partial class Layout
{
    private readonly List<CommonToken> _source;
    private readonly TqlPackages _packages;
    private readonly List<CommonToken> _kept = [];

    /// <summary>What each open bracket holds.</summary>
    private readonly Stack<Contents> _brackets = [];
    private CommonToken? _lastBlockEnd;
    private bool _awaitsArms;
    private int _index;

    private Layout(List<CommonToken> source, TqlPackages packages) => (_source, _packages) = (source, packages);

    private enum Contents
    {
        Statements,
        Arms,
        Values,
    }

    [GeneratedRegex(@"\A[A-Za-z_]\w*(::[A-Za-z_]\w*)+\z")]
    private static partial Regex QualifiedName { get; }

    private Contents Around => _brackets.TryPeek(out Contents contents) ? contents : Contents.Statements;

    private bool IsAmongStatements => Around != Contents.Values;

    private bool StartsMember => Previous == DOT || _kept is [.., { Type: DOT }, { Type: QUESTION }];

    private int Previous => _kept.Count == 0 ? END_OF_LINE : _kept[^1].Type;

    private bool StartsStatement => IsAmongStatements && Previous is END_OF_LINE or SEMICOLON or PIPE or OPEN_BLOCK;

    private bool FollowsOperand => Previous
        is NAME or VARIABLE or METADATA or THIS or NULL or TRUE or FALSE or NUMBER or TIME or ADDRESS
        or STRING or RAW_STRING or CLOSING_QUOTE or CLOSE or CLOSE_BRACKET or CLOSE_BRACE or QUESTION;

    /// <summary>Arranges tokens that end with the end of the input, and hold no two line breaks in a row.</summary>
    public static List<CommonToken> Arrange(List<CommonToken> tokens, TqlPackages packages) =>
        new Layout(tokens, packages).ArrangeAll();

    private List<CommonToken> ArrangeAll()
    {
        for (; _index < _source.Count; _index++)
        {
            CommonToken token = _source[_index];
            if (token.Type == END_OF_LINE && !EndsStatement())
            {
                continue;
            }

            token.Type = Classify(token);
            if (token.Type == NOT_IN)
            {
                token.StopIndex = _source[++_index].StopIndex;
            }

            TrackBrackets(token);
            _kept.Add(token);
        }

        return _kept;
    }

    private CommonToken Ahead(int distance) => _source[Math.Min(_index + distance, _source.Count - 1)];

    private bool Touch(int distance) => Ahead(distance).StopIndex + 1 == Ahead(distance + 1).StartIndex;

    private bool EndsStatement() =>
        IsAmongStatements
        && (FollowsOperand || (Previous == OPERATOR && _kept[^1].Text != "select"))
        && Ahead(1).Type is not (DOT or ELSE or PIPE);

    private int Classify(CommonToken token) => token.Type switch
    {
        >= AND and <= TRUE when StartsMember || Ahead(1).Type == COLON => NAME,
        NOT when FollowsOperand && Ahead(1).Type == IN => NOT_IN,
        MOVE when StartsStatement => OPERATOR,
        NAME when StartsStatement && IsOperator(token.Text) => OPERATOR,
        NAME or ADDRESS when StartsStatement && Around == Contents.Statements && IsOfPackage(token) => OPERATOR,
        OPEN_BRACE when IsAmongStatements && OpensBlock() => OPEN_BLOCK,
        _ => token.Type,
    };

    /// <summary>Whether the name that starts a statement is an operator, and not a field or a function.</summary>
    private bool IsOperator(string name) => Ahead(1).Type switch
    {
        NOT => Ahead(2).Type != IN,
        PLUS or MINUS => (OperatorNames.IsSupported(name) && !OperatorNames.IsAlsoField(name))
            || (OperatorNames.IsKnown(name) && !Touch(0) && Touch(1)),
        OPEN_BRACKET => OperatorNames.IsSupported(name) && !Touch(0),
        OPEN =>
            OperatorNames.IsSupported(name) && !(_kept.Count == 0 && Touch(0) && OperatorNames.IsAlsoFunction(name)),
        END_OF_LINE => OperatorNames.IsKnown(name) && Ahead(2).Type != DOT,
        SEMICOLON or PIPE or CLOSE_BRACE or TokenConstants.EOF => OperatorNames.IsKnown(name),
        NAME or VARIABLE or METADATA or THIS or NULL or TRUE or FALSE or NUMBER or TIME or ADDRESS or MOVE
            or STRING or RAW_STRING or FORMAT_START or OPEN_BRACE or FOREIGN => true,
        _ => false,
    };

    /// <summary>Whether a statement calls a package's operator. A name such as db::add is also an address.</summary>
    private bool IsOfPackage(CommonToken name) =>
        QualifiedName.IsMatch(name.Text)
        && (name.Type == NAME || _packages.ByName.ContainsKey(PackageCatalog.PackageOf(name.Text)!))
        && Ahead(1).Type switch
        {
            PLUS or MINUS or OPEN_BRACKET => !Touch(0),
            OPEN => !Touch(0) || _packages.ByName.ContainsKey(PackageCatalog.PackageOf(name.Text)!),
            END_OF_LINE or SEMICOLON or PIPE or CLOSE_BRACE or TokenConstants.EOF => Ahead(2).Type != DOT,
            _ => IsOperator(name.Text),
        };

    private bool OpensBlock() => Previous switch
    {
        ARROW => true,
        ELSE => _kept is [.., CommonToken beforeElse, _] && beforeElse == _lastBlockEnd,
        OPERATOR or COMMA => !LooksLikeRecord(),
        _ => FollowsOperand && _kept[^1] != _lastBlockEnd,
    };

    private bool LooksLikeRecord()
    {
        int first = Ahead(1).Type == END_OF_LINE ? 2 : 1;
        return Ahead(first).Type is CLOSE_BRACE or SPREAD || Ahead(first + 1).Type == COLON;
    }

    private void TrackBrackets(CommonToken token)
    {
        _awaitsArms |= token.Type == MATCH;
        if (token.Type == OPEN_BLOCK)
        {
            _brackets.Push(_awaitsArms ? Contents.Arms : Contents.Statements);
            _awaitsArms = false;
        }
        else if (token.Type is OPEN or OPEN_BRACKET or OPEN_BRACE or FORMAT_START)
        {
            _brackets.Push(Contents.Values);
        }
        else if (token.Type is CLOSE or CLOSE_BRACKET or CLOSE_BRACE or CLOSING_QUOTE)
        {
            _lastBlockEnd = _brackets.TryPop(out Contents closed) && closed != Contents.Values ? token : null;
        }
    }
}
