using System.Runtime.CompilerServices;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Settings;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

/// <summary>Translates expressions. Any part that turns out to depend on nothing is evaluated at once.</summary>
internal sealed partial class ExpressionTranslator(Compilation compilation, FunctionSet functions, Constants constants)
{
    private const int StepsPerLevel = 2;

    private readonly int _maxDepth = compilation.Options.Limits.NestingTimes(StepsPerLevel);
    private readonly DiagnosticBag _diagnostics = compilation.Diagnostics;

    /// <summary>What the expression being translated is so far known to depend on.</summary>
    private Needs _needs;
    private int _depth;

    [Flags]
    private enum Needs : long
    {
        Nothing = 0,
        Event = 1,

        /// <summary>The clock or the like, so that it has a value once the pipeline starts.</summary>
        Host = 2,

        /// <summary>The earlier fields of a record in <c>from</c>.</summary>
        Siblings = 4,

        /// <summary>A parameter of the outermost lambda. Those inside it take the next bits.</summary>
        Parameter = 8,
    }

    /// <summary>The values of the <c>let</c> statements in scope, the innermost block last.</summary>
    public List<Dictionary<string, Node>> Lets { get; set; } = [];

    public Node Translate(Expression expression) => Translate(expression, out _);

    /// <summary>A value that is the same for every event. It may be computed when the pipeline starts.</summary>
    public Node TranslateFixed(Expression expression)
    {
        Node node = TranslateWithoutEvent(expression, out Needs needs);
        return needs == Needs.Nothing ? node : constants.AtStart(node, expression.Span);
    }

    /// <summary>A value that is known when the rule is compiled, or none after reporting that it is not.</summary>
    public Value? Evaluate(Expression expression)
    {
        int errors = _diagnostics.ErrorCount;
        if (constants.TryGetValue(TranslateWithoutEvent(expression, out _), out Value value))
        {
            return _diagnostics.ErrorCount == errors ? value : default(Value?);
        }

        if (_diagnostics.ErrorCount == errors)
        {
            Fail(DiagnosticCode.NotConstant, expression.Span, "this must be known when the rule is compiled");
        }

        return null;
    }

    /// <summary>
    /// A value to keep at some depth of an event: paid for, and sharing no list or record with another.
    /// </summary>
    public Node TranslateToKeep(Expression expression, int depth = 0)
    {
        Node node = Translate(expression);
        return ((expression as PassedArgument)?.Value ?? expression) switch
        {
            Infix or Junction or FormatString or Prefix { Operator: not MOVE } => node,
            ListLiteral or RecordLiteral when node is not Prepared => Admit(node, depth),
            _ => Copy(node, depth),
        };
    }

    private Node Translate(Expression expression, out Needs needs)
    {
        Needs outer = _needs;
        _needs = Needs.Nothing;
        Node node = Descend(expression, Constant.Null, () => Lower(expression));
        needs = _needs;
        _needs |= outer;
        node = needs == Needs.Nothing ? constants.Fold(node, expression.Span) : node;
        compilation.Options.Outline?.AddExpression(expression.Span, TypeNameOf(node));
        return node.At(expression.Span);
    }

    private string TypeNameOf(Node node) =>
        constants.TryGetValue(node, out Value value) ? TqlTypes.NameOf(value.Kind) : TypeNames.Of(node.Unboxed.Type);

    private Node TranslateWithoutEvent(Expression expression, out Needs needs)
    {
        Node node = Translate(expression, out needs);
        if (!needs.HasFlag(Needs.Event))
        {
            return node;
        }

        needs = Needs.Nothing;
        return Fail(
            DiagnosticCode.NotConstant, expression.Span, "this must be a constant, but it depends on the event");
    }

    private Node Descend(Expression expression, Node fallback, Func<Node> translate)
    {
        if (_depth == _maxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Fail(DiagnosticCode.LimitExceeded, expression.Span, Messages.NestedTooDeeply);
            return fallback;
        }

        _depth++;
        Node node = translate();
        _depth--;
        return node;
    }

    private Node Lower(Expression expression) => expression switch
    {
        Literal literal => constants.Of(literal.Value),
        This => LowerPostfix(new Postfix(expression, [])),
        Postfix postfix => LowerPostfix(postfix),
        LetReference { Name: not ['$', ..] } reference => PackageConstants.Find(reference) ?? Constant.Null,
        LetReference reference => LowerLet(reference),
        PassedArgument passed => LowerPassed(passed, Constant.Null, Translate),
        OmittedField => Constant.Null,
        MetadataReference reference => LowerMetadata(reference),
        FormatString format => LowerFormat(format),
        ListLiteral list => LowerList(list),
        RecordLiteral record => LowerRecord(record),
        Prefix { Operator: MOVE } move => LowerMove(move),
        Prefix { Operator: NOT } not => Negate(Translate(not.Operand)),
        Prefix sign => Invoke(
            typeof(TqlArithmetic),
            sign.Operator == MINUS ? nameof(TqlArithmetic.Negate) : nameof(TqlArithmetic.Plus),
            Translate(sign.Operand)),
        Infix infix => LowerInfix(infix),
        Junction junction => LowerJunction(junction),
        Choice choice => LowerChoice(choice),
        FreeCall call => LowerCall(call.Call, receiver: null),
        Lambda => Fail(DiagnosticCode.NotAllowedHere, expression.Span, "a lambda is not allowed here"),
        PipelineArgument => Fail(DiagnosticCode.NotAllowedHere, expression.Span, "expected a value, not a pipeline"),
        _ => Fail(DiagnosticCode.NotAllowedHere, expression.Span, "expected one value in the parentheses"),
    };

    /// <summary>Adds a link to a chain. As long as the chain is constant, it is only its value.</summary>
    private Chain Extend(Chain chain, SourceSpan span, Func<Node, Node> link)
    {
        chain.Extend(soFar => link(soFar).At(span));
        return _needs == Needs.Nothing ? new Chain(constants.Fold(chain.Finish(), span)) : chain;
    }

    private Node LowerLet(LetReference reference)
    {
        if (FindLet(reference.Name) is not { } value)
        {
            string? help = Spelling.Suggest(reference.Name, Lets.SelectMany(scope => scope.Keys));
            return Fail(
                DiagnosticCode.UnknownName,
                reference.Span,
                $"'{reference.Name}' is not defined by an earlier let",
                help);
        }

        _needs |= constants.TryGetValue(value, out _) ? Needs.Nothing : Needs.Host;
        return value;
    }

    private Constant Fail(DiagnosticCode code, SourceSpan span, string message, string? help = null)
    {
        _diagnostics.Error(code, span, message, help);
        return Constant.Null;
    }
}
