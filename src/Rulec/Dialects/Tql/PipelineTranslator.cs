using System.Runtime.CompilerServices;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

/// <summary>Translates a whole rule: an expression, or a pipeline that becomes one mutator.</summary>
internal sealed partial class PipelineTranslator
{
    private readonly DiagnosticBag _diagnostics;
    private readonly RuleLimits _limits;
    private readonly ExpressionTranslator _expressions;
    private readonly Exit _nextEvent = new("next event");

    // These two are of the file whose statements are being translated.
    private Excerpt _excerpt;
    private ExpressionReader _reader;
    private int _blockDepth;
    private bool _hasSource;

    /// <summary>Whether any statement but a <c>let</c> has been reached.</summary>
    private bool _hasBegun;

    public PipelineTranslator(Compilation compilation, OperatorDefinition rule, FunctionSet functions)
    {
        _diagnostics = compilation.Diagnostics;
        _limits = compilation.Options.Limits;
        _expressions = new ExpressionTranslator(compilation, functions, new Constants(_diagnostics, _limits));
        var arguments = new CallArguments(rule, _expressions, _diagnostics);
        arguments.BindAlone(compilation.Options.IsOnlyChecked);
        Enter(rule.File.BodyIn(compilation.Source), arguments);
    }

    private bool IsTopLevel => _blockDepth == 1;

    private Node DropEvent => Block.Statements(Invoke(typeof(TqlFlow), nameof(TqlFlow.Drop)), new Leave(_nextEvent));

    public RuleProgram Translate(RootContext root)
    {
        StatementContext[] statements = root.pipeline().statement();
        if (statements is [.., AssignmentContext { ChildCount: 1 } last]
            && statements[..^1].All(other => other is BindingContext))
        {
            Array.ForEach(statements[..^1], binding => Bind((BindingContext)binding));
            return TranslateExpression(_reader.Read(last));
        }

        Node body = TranslateBlock(root.pipeline());
        Node run = HasForks
            ? RunForEachFork(body)
            : WithBudget(
                _limits,
                Block.Statements(Invoke(typeof(TqlFlow), nameof(TqlFlow.Begin)), new Leavable(_nextEvent, body)));
        Node giveUp = Invoke(typeof(TqlFlow), nameof(TqlFlow.GiveUp));
        return RuleProgram.Statements(Stages.Spans is [] ? [run] : [_resumeAt.Store(Stages.Place), run]) with
        {
            NeedsInput = !_hasSource,
            WhenStopped = giveUp,
            Stages = Stages.Spans,
            Reader = _inputFormat,
            Writer = _outputFormat,
        };
    }

    private RuleProgram TranslateExpression(Expression expression) =>
        RuleProgram.Expression(
            WithBudget(_limits, _expressions.TranslateToKeep(expression)),
            WithBudget(_limits, _expressions.Test(expression)));

    private Node TranslateBlock(PipelineContext pipeline)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            _diagnostics.Error(DiagnosticCode.LimitExceeded, _excerpt.SpanOf(pipeline), Messages.NestedTooDeeply);
            return Constant.Nothing;
        }

        _blockDepth++;
        _expressions.Lets.Add([]);
        List<Node> steps = [];
        List<Node> sinceLastFork = [];
        foreach (StatementContext statement in StatementsOf(pipeline))
        {
            long forksBefore = _forkCount;
            Node step = TranslateStatement(statement).At(_excerpt.SpanOf(statement));
            if (_forkCount == forksBefore)
            {
                sinceLastFork.Add(step);
            }
            else
            {
                steps.AddRange(UnlessResuming(Block.Statements(sinceLastFork)), step);
                sinceLastFork = [];
            }
        }

        _expressions.Lets.RemoveAt(_expressions.Lets.Count - 1);
        _blockDepth--;
        return Block.Statements([.. steps, .. sinceLastFork]);
    }

    private Node TranslateStatement(StatementContext statement)
    {
        RefuseEarlyWriter();
        bool isFirst = !_hasBegun;
        _hasBegun |= statement is not BindingContext;
        Node node = statement switch
        {
            BindingContext binding => Bind(binding),
            BranchingContext branching => TranslateIf(branching),
            MatchingContext matching => TranslateMatch(matching),
            InvocationContext invocation => TranslateOperator(invocation, isFirst),
            AssignmentContext { ChildCount: 1 } => ReportLoneValue(_reader.Read(statement)),
            _ =>
                Assign([new ArgumentSyntax(_reader.Read(statement.children[0]), _reader.Read(statement.children[^1]))]),
        };
        if (!isFirst)
        {
            _expressions.SourceEvents = null;
        }

        return node;
    }

    private Constant Bind(BindingContext binding)
    {
        Expression value = _reader.Read(binding.expression());
        Node node = _expressions.TranslateFixed(value);
        _expressions.Lets[^1][_reader.ReadLetName(binding)] =
            _expressions.Unknowns.AreUsedIn(value.Span) ? UnknownArguments.StandIn : node;
        return Constant.Nothing;
    }

    private Constant ReportLoneValue(Expression value)
    {
        if (value is FreeCall { Call: var call })
        {
            OperatorNames.ReportUnsupported(call.Name, call.NameSpan, _diagnostics);
        }
        else if (value is Postfix { BareName: { } name })
        {
            OperatorNames.ReportUnsupported(name, value.Span, _diagnostics);
        }
        else
        {
            const string Help = "filter with 'where', or assign the value to a field";
            _diagnostics.Error(DiagnosticCode.NotAllowedHere, value.Span, "expected a statement, not a value", Help);
        }

        return Constant.Nothing;
    }
}
