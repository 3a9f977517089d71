using System.Diagnostics;
using Rulec.Diagnostics;
using Rulec.Model;

namespace Rulec.Dialects.Mtail;

/// <summary>The second pass: turns a checked program into the model, and expands its decorators.</summary>
internal sealed partial class Translator(CheckedProgram program, CallBinder binder, DiagnosticBag diagnostics)
{
    // In statements and terms.
    private const int MaxWork = 100_000;

    private readonly Budget _budget = new(MaxWork, binder.Compilation);
    private readonly Coercions _coercions = new(diagnostics);
    private readonly Exit _stop = new("stop");

    /// <summary>What <c>otherwise</c> tests. It is cleared on entering a true branch, and set on leaving it.</summary>
    private readonly Variable _anyMatched = new("matched", typeof(bool));

    /// <summary>What <c>next</c> stands for.</summary>
    private Continuation? _next;

    public RuleProgram Translate()
    {
        Node startLine = DeclareMetrics();
        Node[] prologue = [.. TranslateBegin(startLine), .. TranslateLogFilter()];
        Node body = SharedScans.AddTo(TranslateBlock(program.Statements));
        Node run = new Leavable(_stop, Block.Statements([.. prologue, body]));
        return RuleProgram.Statements([startLine, .. LoadLine(), run]) with
        {
            Declarations = [.. program.Metrics.Select(metric => (metric.Name, Describe(metric)))],
        };
    }

    private Node TranslateBlock(IReadOnlyList<Statement> statements)
    {
        List<Node> steps = [];
        foreach (Statement statement in statements.TakeWhile(_ => !_budget.IsSpent))
        {
            steps.Add(_budget.Descend(statement.Span, () => TranslateStatement(statement)) ?? Constant.Nothing);
        }

        return Block.Statements(steps);
    }

    private Node TranslateStatement(Statement statement) => statement switch
    {
        ConditionStatement condition => TranslateCondition(condition),
        OtherwiseStatement otherwise =>
            Conditional.If(new Not(_anyMatched.Load()).At(statement.Span), TrueBranch(otherwise.Body)),
        Decoration decoration => TranslateWith(new Continuation(decoration.Body, _next), decoration.Decorator),
        NextStatement => TranslateWith(_next!.Outer, _next.Body),
        StopStatement => new Leave(_endOfBegin ?? _stop).At(statement.Span),
        Assignment assignment => TranslateAssignment(assignment).At(statement.Span),
        Deletion deletion => TranslateDeletion(deletion).At(statement.Span),
        Evaluation evaluation => TranslateTerm(evaluation.Term),
        _ => throw new UnreachableException(statement.GetType().Name),
    };

    private Conditional TranslateCondition(ConditionStatement condition)
    {
        int outerMatches = _matches.Count;
        Node test = TranslateTest(condition.Test, fixedOutcome: true);
        var result = Conditional.If(test, TrueBranch(condition.Then), TranslateBlock(condition.Else));
        _matches.RemoveRange(outerMatches, _matches.Count - outerMatches);
        return result;
    }

    private Node TrueBranch(IReadOnlyList<Statement> body)
    {
        Node block = SharedScans.AddTo(TranslateBlock(body));
        return program.UsesOtherwise
            ? Block.Statements(_anyMatched.Store(Constant.False), block, _anyMatched.Store(Constant.True))
            : block;
    }

    private Node TranslateWith(Continuation? next, IReadOnlyList<Statement> statements)
    {
        Continuation? outer = _next;
        _next = next;
        Node block = TranslateBlock(statements);
        _next = outer;
        return block;
    }

    /// <summary>A decorated block, and what a <c>next</c> inside that block stands for.</summary>
    private sealed record Continuation(IReadOnlyList<Statement> Body, Continuation? Outer);
}
