using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Time;
using Rulec.Syntax;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// The first pass: resolves names and infers types, in the order of the text. A method gives null for what has an
/// error, once that has been reported.
/// </summary>
internal sealed partial class Checker(
    Excerpt excerpt, SyntaxDamage damage, CallBinder binder, DiagnosticBag diagnostics)
{
    // In nodes, characters of patterns, and symbols lent by decorators.
    private const int MaxWork = 5_000_000;

    private readonly Budget _budget = new(MaxWork, binder.Compilation);
    private Scope _scope = new(parent: null);
    private DecoratorSymbol? _decorator;
    private bool _usesOtherwise;

    public CheckedProgram Check(ProgramContext program)
    {
        NoteBlock(excerpt.SpanOf(0, excerpt.Text.Length), _scope);
        List<Statement> statements = CheckStatements(program.statement());
        bool isWhole = !diagnostics.HasErrors;
        ReportUnused();
        return new CheckedProgram([.. _declared.OfType<MetricSymbol>()], statements)
        {
            BeginBlocks = _beginBlocks,
            LogNames = [.. _logNames.Distinct()],
            UsesOtherwise = _usesOtherwise,
            IsWhole = isWhole,
        };
    }

    private List<Statement> CheckStatements(StatementContext[] statements) =>
        [.. statements.Select(CheckStatement).OfType<Statement>()];

    private List<Statement> CheckBlock(BlockContext? block)
    {
        if (block is null)
        {
            return [];
        }

        var scope = new Scope(_scope);
        NoteBlock(excerpt.SpanOf(block), scope);
        return InScope(scope, () => CheckStatements(block.statement()));
    }

    private T InScope<T>(Scope scope, Func<T> check)
    {
        Scope outer = _scope;
        _scope = scope;
        T result = check();
        _scope = outer;
        return result;
    }

    private Statement? CheckStatement(StatementContext context)
    {
        SourceSpan span = SpanOfHead(context);
        Statement? statement =
            _budget.Descend(span, () => damage.IsIntact(context) ? CheckIntact(context) : Salvage(context));
        return statement is null ? null : statement with { Span = span };
    }

    private Statement? CheckIntact(StatementContext context) => context switch
    {
        MetricDeclarationContext declaration => DeclareMetric(declaration),
        ConstDeclarationContext declaration => DeclareFragment(declaration),
        DecoratorDeclarationContext declaration => DeclareDecorator(declaration),
        LogFilterContext filter => DeclareLogFilter(filter),
        DecorationContext decoration => CheckDecoration(decoration),
        DeletionContext deletion => CheckDeletion(deletion),
        NextContext next => CheckNext(next),
        StopContext => new StopStatement(),
        OtherwiseContext otherwise => CheckOtherwise(otherwise),
        ActionContext begin when IsBegin(begin) => DeclareBegin(begin),
        ActionContext { then: not null } condition => InScope(new Scope(_scope), () => CheckCondition(condition)),
        ActionContext { value: not null } assignment => CheckAssignment(assignment),
        ActionContext evaluation => CheckEvaluation(evaluation.head),
        _ => null,
    };

    /// <summary>Checks the blocks of a statement that has a syntax error.</summary>
    private OtherwiseStatement Salvage(StatementContext context) =>
        new([.. context.GetRuleContexts<BlockContext>().SelectMany(CheckBlock)]);

    private ConditionStatement CheckCondition(ActionContext context)
    {
        Term? test = CheckTest(context.head);
        if (test is MetricTerm or GroupTerm or LiteralTerm or CallTerm && test.Type.Value != MtailType.Bool)
        {
            string message = $"{test.Type.Value.WithArticle} cannot be a condition by itself";
            diagnostics.Error(
                DiagnosticCode.TypeMismatch, test.Span, message, "compare it with something, as in 'n > 0'");
        }

        List<Statement> then = Assuming(MatchedBy(test), () => CheckBlock(context.then));
        return new ConditionStatement(test ?? new LiteralTerm(Constant.True), then, CheckBlock(context.alternative));
    }

    private OtherwiseStatement CheckOtherwise(OtherwiseContext context)
    {
        _usesOtherwise = true;
        return new OtherwiseStatement(CheckBlock(context.block()));
    }

    private Assignment? CheckAssignment(ActionContext context)
    {
        MetricTerm? target = CheckTarget(context.head, context.op);
        Term? value = CheckValue(context.value);
        if (target is null || value is null)
        {
            return null;
        }

        if (value.Type.Value == MtailType.Bool && target.Type.Value == MtailType.Unknown)
        {
            return Error<Assignment>(DiagnosticCode.TypeMismatch, value.Span, "a metric cannot hold a Bool");
        }

        target.Type.DefaultTo(value.Type);
        return new Assignment(target, value, Adds: context.op.Type == ADD_ASSIGN);
    }

    private Evaluation? CheckEvaluation(ExpressionContext context)
    {
        Term? term = CheckExpression(context);
        if (term is PatternText)
        {
            const string Help = "put '{' on its line, or '+' to continue it";
            return Error<Evaluation>(DiagnosticCode.NotAllowedHere, term.Span, "this pattern has no block", Help);
        }

        if (term is not null && context is BinaryContext or LogicalContext or MatchingContext or PrefixContext)
        {
            const string Help = "assign it, or put '{' on its line";
            return Error<Evaluation>(DiagnosticCode.NotAllowedHere, term.Span, "this value is not used", Help);
        }

        return term is null ? null : new Evaluation(term);
    }

    private Deletion? CheckDeletion(DeletionContext context)
    {
        Term? target = CheckReference(context.reference());
        long nanoseconds = 0;
        if (context.DURATION() is { } duration && !GoDuration.TryParse(duration.GetText(), out nanoseconds))
        {
            const string Help = "the units are ns, us, ms, s, m and h, so a day is 24h";
            diagnostics.Error(DiagnosticCode.InvalidLiteral, excerpt.SpanOf(duration), "this is not a duration", Help);
        }

        return target switch
        {
            null => null,
            MetricTerm { Keys.Count: > 0 } series => new Deletion(series, nanoseconds),
            _ => Error<Deletion>(
                DiagnosticCode.NotAllowedHere, excerpt.SpanOf(context.reference()), "'del' needs a metric with keys"),
        };
    }

    /// <summary>The text of a statement without its blocks and its line break.</summary>
    private SourceSpan SpanOfHead(StatementContext context) => context switch
    {
        ActionContext { head: { } head } action => excerpt.SpanOf(head).To(excerpt.SpanOf(action.value ?? head)),
        DeletionContext => excerpt.SpanOf(context),
        _ => excerpt.SpanOf(context.Start),
    };

    private T? Error<T>(DiagnosticCode code, SourceSpan span, string message, string? help = null)
        where T : class
    {
        diagnostics.Error(code, span, message, help);
        return null;
    }

    private static string Unquote(IToken token) => token.Type switch
    {
        STRING => token.Text[1..^1].Replace("\\\"", "\"", StringComparison.Ordinal),
        PATTERN => token.Text[1..^1].Replace("\\/", "/", StringComparison.Ordinal),
        _ => token.Text,
    };
}
