using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

// The operators that remember something of earlier events.
internal sealed partial class PipelineTranslator
{
    private const long DefaultHeadCount = 10;
    private const string DefaultCounterName = "#";

    private static Prepared NewCounter() => Prepared.State(Invoke(typeof(TqlCounter), nameof(TqlCounter.Create)));

    private static Compare Is(Node left, CompareOperator comparison, long right) =>
        new(comparison, left, Constant.Of(right));

    private static Access Put(string method, string[] path, Node value) =>
        Access.Write(EventPath(path), Invoke(typeof(TqlPath), method, Path(path), Event, value));

    private Node TranslateHead(OperatorCall call) =>
        Slice(begin: 0, end: call.Amount(call.TakePositional(), minimum: 0) ?? DefaultHeadCount, stride: 1);

    private Node TranslateSlice(OperatorCall call)
    {
        long begin = call.Amount(call.TakeNamed("begin"), long.MinValue) ?? 0;
        long end = call.Amount(call.TakeNamed("end"), long.MinValue) ?? long.MaxValue;
        long stride = call.Amount(call.TakeNamed("stride"), long.MinValue) ?? 1;
        if (stride == 0)
        {
            _diagnostics.Error(DiagnosticCode.InvalidArgument, call.Span, "'stride' must not be zero");
        }

        return begin < 0 || end < 0 || stride < 0 ? SliceFromEnd(call, begin, end, stride) : Slice(begin, end, stride);
    }

    private Node Slice(long begin, long end, long stride) =>
        Variable.Let("number", Invoke(typeof(TqlCounter), nameof(TqlCounter.Next), NewCounter()), number =>
        {
            // Only outside any branch does every event have to pass here.
            Node finish = IsTopLevel ? Invoke(typeof(TqlFlow), nameof(TqlFlow.Finish)) : Constant.Nothing;
            Node abandon = IsTopLevel && HasForks
                ? Invoke(typeof(TqlFlow), nameof(TqlFlow.Abandon))
                : Constant.Nothing;
            Node isTaken =
                Invoke(typeof(TqlCounter), nameof(TqlCounter.IsTaken), number, Constant.Of(begin), Constant.Of(stride));
            return Block.Statements(
                Conditional.If(Is(number, CompareOperator.GreaterOrEqual, end - 1), finish),
                Conditional.If(Is(number, CompareOperator.GreaterOrEqual, end), Block.Statements(abandon, DropEvent)),
                begin == 0 && stride == 1 ? Constant.Nothing : Conditional.If(new Not(isTaken), DropEvent));
        });

    private Access TranslateEnumerate(OperatorCall call)
    {
        string[]? path = call.TakePositional() is { } field ? _expressions.RequirePath(field, allowsThis: false) : null;
        Node number = call.TakeNamed("group") is { } group
            ? Invoke(typeof(TqlCounter), nameof(TqlCounter.NextIn), NewCounter(), _expressions.Translate(group))
            : Invoke(typeof(TqlCounter), nameof(TqlCounter.Next), NewCounter());
        return Put(nameof(TqlPath.Prepend), path ?? [DefaultCounterName], number);
    }

    private Node TranslateDeduplicate(OperatorCall call)
    {
        Node key = call.TakePositionals() switch
        {
            [] => _expressions.Translate(new This(IsImplicit: false) { Span = call.Span }),
            [Expression only] => _expressions.Translate(only),
            var several => Invoke(
                typeof(TqlLiterals),
                nameof(TqlLiterals.List),
                NewArray.Of<Value>(several.Select(_expressions.Translate))),
        };
        Node state = Prepared.State(Invoke(
            typeof(TqlDeduplicator),
            nameof(TqlDeduplicator.Create),
            Constant.Of(call.Amount(call.TakeNamed("limit"), minimum: 1) ?? 1),
            Bound("distance", ValueKind.Int),
            Bound("create_timeout", ValueKind.Duration),
            Bound("write_timeout", ValueKind.Duration),
            Bound("read_timeout", ValueKind.Duration)));
        string[]? countPath = call.TakeNamed("count_field") is { } field
            ? _expressions.RequirePath(field, allowsThis: false)
            : null;
        Node admit = Invoke(typeof(TqlDeduplicator), nameof(TqlDeduplicator.Admit), state, key);
        return Variable.Let("dropped", admit, dropped =>
            Conditional.If(
                Is(dropped, CompareOperator.Equal, TqlDeduplicator.Duplicate),
                DropEvent,
                countPath is null ? null : Put(nameof(TqlPath.Set), countPath, dropped)));

        Constant Bound(string name, ValueKind kind) =>
            Constant.Of(call.Amount(call.TakeNamed(name), minimum: 1, kind) ?? TqlDeduplicator.Unlimited);
    }

    private Node TranslateTimeshift(OperatorCall call)
    {
        if (TakeField(call) is not (Expression field, string[] path))
        {
            return Constant.Nothing;
        }

        Node start = call.TakeNamed("start") is { } written ? _expressions.TranslateFixed(written) : Constant.Null;
        Expression? factor = call.TakeNamed("speed");
        Value speed = (factor is null ? null : _expressions.Evaluate(factor)) ?? 1.0;
        if (!speed.IsNumber || speed.NearestDouble <= 0)
        {
            _diagnostics.Error(DiagnosticCode.InvalidArgument, factor!.Span, "expected a constant number above zero");
            return Constant.Nothing;
        }

        Node state = Prepared.State(Invoke(typeof(TqlTimeshift), nameof(TqlTimeshift.Create)));
        Node shifted = Invoke(
            typeof(TqlTimeshift),
            nameof(TqlTimeshift.Shift),
            [state, _expressions.Translate(field), start, Constant.Of(speed.NearestDouble)]);
        return Put(nameof(TqlPath.Set), path, shifted);
    }
}
