using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

// A statement reads all its values from the incoming event, then removes the moved fields, then stores the values.
internal sealed partial class PipelineTranslator
{
    private static Access SetMetadata(string name, Node value, ValueKind kind) => Access.Write(
        MetadataPath(name), Invoke(
            typeof(TqlWrites), nameof(TqlWrites.SetMetadata), Constant.Of(name), value, Constant.Of(kind)));

    private static Access Remove(string[] path, FailureAction ifAbsent) => Access.Write(
        EventPath(path),
        Invoke(typeof(TqlPath), nameof(TqlPath.Drop), Path(path), Event) with { OnFailure = ifAbsent });

    private static Node When(List<Node> conditions, Node step) =>
        conditions.Count == 0 ? step : Conditional.If(Logical.And([.. conditions]), step);

    /// <summary>Evaluates a node now, and gives what stands for its value later.</summary>
    private static Node Hold(string name, Node value, List<Node> reads)
    {
        if (value.Unboxed is Constant)
        {
            return value;
        }

        var variable = new Variable(name, value.Unboxed.Type);
        reads.Add(variable.Store(value.Unboxed));
        return variable.Load();
    }

    private Node TranslateSet(OperatorCall call) => Assign(AssignmentsOf(call));

    private Node TranslateSelect(OperatorCall call)
    {
        List<ArgumentSyntax> arguments = call.TakeAll();
        arguments.RemoveAll(argument => argument.Left is null && _expressions.RequirePath(argument.Value) is null);
        return Assign(
            arguments.ConvertAll(argument => argument with { Left = argument.Left ?? argument.Value }),
            dropsRest: true);
    }

    private Node TranslateDrop(OperatorCall call) => call.TakePositionals() is [_, ..] fields
        ? Block.Statements([.. fields.Select(DropField)])
        : Remove([], FailureAction.Warn);

    private Node DropField(Expression field)
    {
        bool mayBeAbsent = field is Postfix path && path.Steps.Any(step => step is FieldStep { IsOptional: true });
        return _expressions.RequirePath(field) is { } names
            ? Remove(names, mayBeAbsent ? FailureAction.Ignore : FailureAction.Warn)
            : Constant.Nothing;
    }

    private Node TranslateMove(OperatorCall call)
    {
        List<ArgumentSyntax> moves = AssignmentsOf(call);
        moves.RemoveAll(move => _expressions.RequirePath(move.Value) is null);
        return Assign(
            moves.ConvertAll(move => move with { Value = new Prefix(MOVE, move.Value) { Span = move.Value.Span } }));
    }

    private List<ArgumentSyntax> AssignmentsOf(OperatorCall call)
    {
        List<ArgumentSyntax> arguments = call.TakeAll();
        if (arguments.Count == 0 || arguments.Exists(argument => argument.Left is null))
        {
            SourceSpan span = arguments.Find(argument => argument.Left is null)?.Span ?? call.Span;
            _diagnostics.Error(DiagnosticCode.InvalidArgument, span, $"'{call.Name}' takes assignments, such as a = b");
            return [];
        }

        return arguments;
    }

    private Node Assign(List<ArgumentSyntax> assignments, bool dropsRest = false)
    {
        List<Node> reads = [];
        List<Node> writes = [];
        List<Node> removals = [];
        HashSet<string> handedOver = [];
        foreach ((Expression? target, Expression source) in assignments)
        {
            List<string[]> moved = _expressions.Moved = [];

            // A field that is leaving the event needs no copy, unless another value has a part of it already.
            Expression? leaving = source is Prefix { Operator: MOVE } move ? move.Operand : dropsRest ? source : null;
            int depth = (target as Postfix)?.Steps.Count ?? 0;
            string[]? leavingPath = leaving is null ? null : ExpressionTranslator.PathOf(leaving);
            Node value = leavingPath is [string top, ..] && handedOver.Add(top)
                ? Admit(_expressions.Translate(source), depth)
                : _expressions.TranslateToKeep(source, depth);

            // A computed name that is no string assigns nothing, and then a moved field stays.
            List<Node> haveNames = [];
            writes.Add(Write(target!, Hold("value", value, reads), reads, haveNames));
            removals.AddRange(moved.Select(path => When(haveNames, Remove(path, FailureAction.Ignore))));
        }

        _expressions.Moved = null;
        return Block.Statements([.. reads, .. dropsRest ? [Remove([], FailureAction.Ignore)] : removals, .. writes]);
    }

    private Node Write(Expression target, Node value, List<Node> reads, List<Node> haveNames)
    {
        switch (target)
        {
            case This:
                return Access.Write(EventPath([]), Invoke(typeof(TqlWrites), nameof(TqlWrites.Refill), Event, value));
            case OmittedField omitted:
                return AssignToOmitted(omitted);
            case MetadataReference metadata:
                return SetMetadata(metadata.Name, value, _expressions.KindOf(metadata) ?? ValueKind.Null);
            case Postfix { Start: This, Steps: { Count: > 0 and < RuleLimits.UsualDepth } steps }
                when !steps.OfType<MethodStep>().Any():
                return WriteField(steps, value, reads, haveNames);
            default:
                const string Message = "only a field, 'this' or metadata can be assigned to";
                _diagnostics.Error(DiagnosticCode.NotAllowedHere, target.Span, Message, Messages.CompareWithEquals);
                return Constant.Nothing;
        }
    }

    private static Call SetField(Node fields, Node[] keys, Node value)
    {
        Node parent = keys[..^1].Aggregate(
            fields, (record, key) => Invoke(typeof(TqlWrites), nameof(TqlWrites.Enter), record, key));
        return keys[^1] is Prepared
            ? Invoke(typeof(Fields), nameof(Fields.Set), parent, keys[^1], value)
            : Invoke(typeof(TqlWrites), nameof(TqlWrites.Set), parent, keys[^1], value);
    }

    private Node WriteField(IReadOnlyList<PostfixStep> steps, Node value, List<Node> reads, List<Node> haveNames)
    {
        PathStep?[] fixedSteps = [.. steps.Select(ExpressionTranslator.AsPathStep)];
        Node[] keys =
        [
            .. steps.Zip(fixedSteps, (step, known) =>
                known?.Key is { } name ? Prepared.Key(name) : HoldName((IndexStep)step, reads)),
        ];
        FieldPath path = EventPath(steps.TakeWhile(step => step is FieldStep).Select(step => ((FieldStep)step).Name));
        haveNames.AddRange(keys.OfType<Load>().Select(name => new Not(IsNull(name))));
        return haveNames.Count == 0
            ? new FieldWrite(path, fixedSteps!, value, (fields, operand) => SetField(fields, keys, operand))
            : Access.Write(path, When(haveNames, SetField(Event, keys, value)));
    }

    private Node HoldName(IndexStep step, List<Node> reads) =>
        Hold(
            "name",
            Invoke(typeof(TqlWrites), nameof(TqlWrites.NameOf), Admit(_expressions.Translate(step.Index))),
            reads);
}
