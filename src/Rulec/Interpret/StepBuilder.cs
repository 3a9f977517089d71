using System.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Patterns;

namespace Rulec.Interpret;

/// <summary>Turns each node of a tree into a <see cref="Step"/> that calls those of its children.</summary>
internal sealed partial class StepBuilder(Interpreter interpreter, Trace? trace)
{
    private readonly Dictionary<object, int> _slots = [];
    private readonly List<Value> _variableDefaults = [];
    private SourceSpan _site;

    /// <summary>What the frame's variables start as, for the nodes built so far.</summary>
    public IReadOnlyList<Value> VariableDefaults => _variableDefaults;

    public Step Build(Node node)
    {
        SourceSpan outer = _site;
        _site = node.Span.IsKnown ? node.Span : outer;
        Step step = BuildUntraced(node);
        _site = outer;
        return trace is not null && node.Span.IsKnown && node.Span != outer ? trace.Watch(node, step) : step;
    }

    private static Step Always(Value value) => (ref Frame _) => value;

    private Step BuildUntraced(Node node) => node switch
    {
        Constant { Literal: null } => Always(Boxing.Default(node.Type)),
        Constant constant => Always(Boxing.FromObject(constant.Literal)),
        Prepared prepared => Always(interpreter.Prepare(prepared.Recipe)),
        Ambient when node == Ambient.Host => Always(Boxing.FromObject(interpreter.Host)),
        Ambient => (ref Frame frame) => new Value(frame.Context, ValueKind.Opaque),
        Box box => Build(box.Operand),
        Access access => Build(access.Body),
        Load load => BuildLoad(load),
        Store store => BuildStore(store),
        NewArray array => BuildArray(array),
        Call call => BuildCall(call),
        Arithmetic arithmetic => BuildArithmetic(arithmetic),
        Compare compare => BuildCompare(compare),
        Not not => BuildNot(not),
        Logical logical => BuildLogical(logical),
        Block block => BuildBlock(block),
        Conditional conditional => BuildConditional(conditional),
        While loop => BuildWhile(loop),
        Leavable leavable => BuildLeavable(leavable),
        Leave leave => BuildLeave(leave),
        Recover recover => BuildRecover(recover),
        Match match => BuildMatch(match),
        Capture capture => BuildCapture(capture),
        Lookup lookup => BuildLookup(lookup),
        Outlined part => BuildOutlined(part),
        Member member => BuildMember(member),
        Captured captured => Always(new Value(captured.Instance, ValueKind.Opaque)),
        Invoke invoke => BuildInvoke(invoke.Routine),
        _ => throw new UnreachableException(node.GetType().Name),
    };

    private Step[] BuildAll(IReadOnlyList<Node> nodes) => [.. nodes.Select(Build)];

    private int SlotOf(object owner, Type type)
    {
        if (_slots.TryAdd(owner, _slots.Count))
        {
            _variableDefaults.Add(Boxing.Default(type));
        }

        return _slots[owner];
    }

    private Step BuildLoad(Load load)
    {
        int slot = SlotOf(load.Variable, load.Type);
        return (ref Frame frame) => frame.Variables[slot];
    }

    private Step BuildStore(Store store)
    {
        int slot = SlotOf(store.Variable, store.Variable.Type);
        Step operand = Build(store.Operand);
        return (ref Frame frame) =>
        {
            Value value = operand(ref frame);
            if (!frame.IsLeaving)
            {
                frame.Variables[slot] = value;
            }

            return default;
        };
    }

    private Step BuildMatch(Match match)
    {
        var pattern = (Pattern)interpreter.Prepare(match.Pattern.Recipe).Reference!;
        Step input = Build(match.Input);
        int groupCount = match.Captures?.GroupCount ?? 0;
        int slot = match.Captures is null ? -1 : SlotOf(match.Captures, typeof(Matched));
        return (ref Frame frame) =>
        {
            Value text = input(ref frame);
            if (frame.IsLeaving)
            {
                return default;
            }

            string subject = (string?)text.Reference ?? "";
            int[] groups = groupCount == 0 ? [] : new int[2 * groupCount];
            bool isMatch = pattern.Match(subject, 0, groups);
            if (isMatch && slot >= 0)
            {
                frame.Variables[slot] = new Value(new Matched(subject, groups), ValueKind.Opaque);
            }

            return isMatch;
        };
    }

    private Step BuildCapture(Capture capture)
    {
        int slot = SlotOf(capture.Captures, typeof(Matched));
        return (ref Frame frame) =>
        {
            var matched = (Matched)frame.Variables[slot].Reference!;
            return capture.IsTest
                ? Pattern.HasGroup(matched.Groups, capture.Group)
                : Pattern.GroupText(matched.Input, matched.Groups, capture.Group).ToString();
        };
    }

    private sealed record Matched(string Input, int[] Groups);
}
