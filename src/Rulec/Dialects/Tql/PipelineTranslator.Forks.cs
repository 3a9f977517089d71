using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

// For each event that 'from' or 'unroll' makes, the pipeline runs again and skips to just after that operator, much
// as a C# iterator resumes. No statement is written twice, and the tree gets no deeper, however many such there are.
internal sealed partial class PipelineTranslator
{
    /// <summary>The number of the operator that the run is skipping to.</summary>
    private readonly Variable _resumeAt = new("resume at", typeof(long));

    /// <summary>How many operators there are that a run can resume at: forks and stages.</summary>
    private long _forkCount;

    private bool HasForks => _forkCount > Stages.Spans.Count;

    private Node IsRunning => ResumeAt(CompareOperator.Equal, TqlFlow.NoFork);

    private Compare ResumeAt(CompareOperator comparison, long place) =>
        new(comparison, _resumeAt.Load(), Constant.Of(place));

    private Node UnlessResuming(Node statement) =>
        statement is Constant ? statement : Conditional.If(IsRunning, statement);

    // do { body; Emit(); } while ((resumeAt = Next()) != 0);
    private Node RunForEachFork(Node body)
    {
        Node runOnce = new Block(
        [
            new Leavable(_nextEvent, Block.Statements(body, Invoke(typeof(TqlFlow), nameof(TqlFlow.Emit)))),
            _resumeAt.Store(Invoke(typeof(TqlFlow), nameof(TqlFlow.Next))),
            new Not(IsRunning),
        ]);
        Node begin = Invoke(typeof(TqlFlow), nameof(TqlFlow.BeginForking));
        return Block.Statements(begin, new While(runOnce, Constant.Nothing)).At(
            _excerpt.SpanOf(0, _excerpt.Text.Length));
    }

    private Conditional Fork(string operation, params IReadOnlyList<Node> operands)
    {
        long place = ++_forkCount;
        Node fork = Invoke(typeof(TqlFlow), operation, [Constant.Of(place), .. operands]);
        return Conditional.If(
            IsRunning,
            Block.Statements(Access.Write(EventPath([]), fork), new Leave(_nextEvent)),
            Conditional.If(ResumeAt(CompareOperator.Equal, place), _resumeAt.Store(Constant.Of(TqlFlow.NoFork))));
    }

    /// <summary>The test of a branch, which a resuming run takes only if its operator is one of these.</summary>
    private Conditional Steer(Node test, long forksBefore, long forksAfter) => new(
        IsRunning,
        test,
        Logical.And(ResumeAt(CompareOperator.Greater, forksBefore), ResumeAt(CompareOperator.LessOrEqual, forksAfter)));

    private Node TranslateFrom(OperatorCall call, bool isFirst)
    {
        if (!isFirst)
        {
            _diagnostics.Error(
                DiagnosticCode.NotAllowedHere, call.Span, "'from' must be the first operator of the pipeline");
        }

        _hasSource = true;
        Node events =
            _expressions.TranslateEvents([call.Require(call.TakePositional(), "a record"), .. call.TakePositionals()]);
        Node name = SetMetadata("name", Constant.Of("tenzir.from"), ValueKind.String);
        return Block.Statements(UnlessResuming(name), Fork(nameof(TqlFlow.From), Copy(events)));
    }

    private Node TranslateUnroll(OperatorCall call) => TakeField(call, allowsThis: true) switch
    {
        null => Constant.Nothing,
        (Expression whole, []) => Fork(nameof(TqlFlow.UnrollEvent), Copy(_expressions.Translate(whole))),
        (Expression field, string[] path) => Fork(nameof(TqlFlow.Unroll), Path(path), _expressions.Translate(field)),
    };
}
