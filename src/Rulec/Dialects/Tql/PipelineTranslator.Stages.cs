using System.Globalization;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Functions.Tql.Streams;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

// The operators that hold events until the input ends. The run for a held event resumes as it does after a fork.
internal sealed partial class PipelineTranslator
{
    private StageList Stages => field ??= new StageList(_limits);

    /// <summary>How many events the next statement takes, if that is a <c>head</c> with a plain number.</summary>
    private static long WantedAfter(InvocationContext statement)
    {
        StatementContext? next = (statement.Parent as PipelineContext)?.statement()
            .SkipWhile(other => other != statement)
            .ElementAtOrDefault(1);
        if (next is not InvocationContext { Start.Text: "head" } head)
        {
            return long.MaxValue;
        }

        string written = head.arguments()?.GetText() ?? "";
        bool isNumber = long.TryParse(written, NumberStyles.None, CultureInfo.InvariantCulture, out long count);
        return written.Length == 0 ? DefaultHeadCount : isNumber ? Math.Max(count, 1) : long.MaxValue;
    }

    private static Access WithWholeEvent(Node hold) => Access.Read(EventPath([]), hold);

    /// <summary>The state of an operator, which its class's <c>Create</c> makes of a new stage and more.</summary>
    private Prepared OpenStage(OperatorCall call, Type type, params IReadOnlyList<Node> operands) =>
        Prepared.State(Invoke(type, "Create", [Stages.Add(++_forkCount, call.Span), .. operands]));

    /// <summary>The tree of the stage that was opened last.</summary>
    /// <param name="take">What it does with an event that arrives.</param>
    /// <param name="finish">What it does with one of its own before that goes on.</param>
    /// <param name="makesEvents">Whether no event that arrives goes on.</param>
    private Conditional Stage(Node take, Node? finish = null, bool makesEvents = false)
    {
        Node resume = Block.Statements(_resumeAt.Store(Constant.Of(TqlFlow.NoFork)), finish ?? Constant.Nothing);
        return Conditional.If(
            IsRunning,
            take,
            Conditional.If(
                ResumeAt(CompareOperator.Equal, _forkCount),
                Access.Write(EventPath([]), resume) with { ReplacesInput = makesEvents && IsTopLevel }));
    }

    private Node TranslateTail(OperatorCall call) =>
        (call.Amount(call.TakePositional(), minimum: 0) ?? DefaultHeadCount) is > 0 and long count
            ? SliceFromEnd(call, -count, long.MaxValue, stride: 1)
            : DropEvent;

    private Conditional SliceFromEnd(OperatorCall call, long begin, long end, long stride)
    {
        Node slice = OpenStage(call, typeof(TqlSlice), Constant.Of(begin), Constant.Of(end), Constant.Of(stride));
        Node hold = WithWholeEvent(Invoke(typeof(TqlSlice), nameof(TqlSlice.Hold), slice));
        return Stage(Block.Statements(hold, DropEvent));
    }

    private Conditional TranslateSort(OperatorCall call, InvocationContext statement)
    {
        List<Expression> keys = call.TakePositionals() is [_, ..] written
            ? written
            : [new This(IsImplicit: false) { Span = call.Span }];
        return Sort(call, keys, WantedAfter(statement));
    }

    private Conditional Sort(OperatorCall call, List<Expression> keys, long wanted)
    {
        string directions = string.Concat(
            keys.Select(key => key is Prefix { Operator: MINUS } ? TqlSort.Descending : TqlSort.Ascending));
        Node sort = OpenStage(call, typeof(TqlSort), Constant.Of(directions), Constant.Of(wanted));
        IEnumerable<Node> setKeys = keys
            .Select(key => _expressions.Translate(key is Prefix { Operator: MINUS } sign ? sign.Operand : key))
            .Select((key, index) => Invoke(typeof(TqlSort), nameof(TqlSort.SetKey), sort, Constant.Of(index), key));
        Node hold = WithWholeEvent(Invoke(typeof(TqlSort), nameof(TqlSort.Hold), sort));
        return Stage(Block.Statements([.. setKeys, hold, DropEvent]));
    }
}
