using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Functions.Tql.Streams;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

internal sealed partial class PipelineTranslator
{
    private const string CountName = "count";

    private static Call OfSummary(string method, params Node[] operands) =>
        Invoke(typeof(TqlSummary), method, operands);

    private static Access PutResult(string[] target, Node result) => target is []
        ? Access.Write(EventPath([]), Invoke(typeof(TqlWrites), nameof(TqlWrites.Refill), Event, result))
        : Put(nameof(TqlPath.Set), target, result);

    private Conditional TranslateSummarize(OperatorCall call)
    {
        var reader = new SummaryReader(_expressions, _diagnostics);
        SummaryOptions options = reader.ReadOptions(call.TakeNamed("options"));
        return Summarize(call, reader.ReadColumns(call), options);
    }

    /// <summary>
    /// <c>top x</c> is <c>summarize x, count=count() | sort -count</c>, and <c>rare</c> sorts upwards.
    /// </summary>
    private Node TranslateTop(OperatorCall call, InvocationContext statement, bool isDescending)
    {
        if (TakeField(call) is not (Expression field, string[] path))
        {
            return Constant.Nothing;
        }

        SummaryColumn[] columns =
        [
            new(path, _expressions.Translate(field), field.Span),
            new([CountName], Constant.True, call.Span) { Function = Aggregates.Count },
        ];
        Expression count = new Postfix(new This(IsImplicit: false), [new FieldStep(CountName, call.Span)]);
        count = count with { Span = call.Span };
        return Block.Statements(
            Summarize(call, columns, new SummaryOptions()),
            Sort(call, [isDescending ? new Prefix(MINUS, count) : count], WantedAfter(statement)));
    }

    private Conditional Summarize(OperatorCall call, IReadOnlyList<SummaryColumn> columns, SummaryOptions options)
    {
        SummaryColumn[] aggregates = [.. columns.Where(column => column.Function is not null)];
        Node summary = OpenStage(
            call,
            typeof(TqlSummary),
            Constant.Of(columns.Count - aggregates.Length),
            Names(aggregates.Select(column => column.Function!)),
            NewArray.Of<Value>(aggregates.Select(column => column.Option)),
            Constant.Of(options.KeepsEvents));

        List<Node> setKeys = [];
        List<Node> addValues = [];
        List<Node> results = [];
        foreach (SummaryColumn column in columns)
        {
            bool isKey = column.Function is null;
            List<Node> steps = isKey ? setKeys : addValues;
            Node index = Constant.Of(steps.Count);
            string give = isKey ? nameof(TqlSummary.SetKey) : nameof(TqlSummary.Add);
            steps.Add(OfSummary(give, summary, index, column.Value).At(column.Span));
            if (!isKey || !options.KeepsEvents)
            {
                Node result = OfSummary(isKey ? nameof(TqlSummary.KeyAt) : nameof(TqlSummary.ResultAt), summary, index);
                results.Add(PutResult(column.Target, Copy(result, column.Target.Length)).At(column.Span));
            }
        }

        Node enter = Conditional.If(new Not(OfSummary(nameof(TqlSummary.Enter), summary)), DropEvent);
        Node finish = Block.Statements(results);
        Node take = Block.Statements([.. setKeys, enter, .. addValues, PassOrHold(summary, options, finish)]);
        return Stage(take, finish, makesEvents: !options.KeepsEvents);
    }

    /// <summary>What becomes of an event once it has been added to its group.</summary>
    private Node PassOrHold(Node summary, SummaryOptions options, Node addResults)
    {
        if (options.Interval is not { } length)
        {
            return options.KeepsEvents
                ? Block.Statements(WithWholeEvent(OfSummary(nameof(TqlSummary.Hold), summary)), DropEvent)
                : DropEvent;
        }

        Node endsInterval =
            OfSummary(nameof(TqlSummary.EndsInterval), summary, Constant.Of(length), Constant.Of(options.Resets));
        return Conditional.If(WithWholeEvent(endsInterval), addResults, DropEvent);
    }
}
