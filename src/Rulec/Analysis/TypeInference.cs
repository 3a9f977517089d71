using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// Carries known types up the tree. A box is lifted over its parent wherever the parent can work on the unboxed
/// value, until it reaches a node that really needs a <see cref="Value"/>.
/// </summary>
internal static class TypeInference
{
    /// <summary>An equivalent node of the same type, given that its children are already narrowed.</summary>
    public static Node Narrow(Node node, RuleLimits limits) => node switch
    {
        Call { Arguments: [Box { IsPresent: true, Operand: Load known }], Operation.TestedKind: { } kind } =>
            Constant.Of(Box.KindOf(known.Type) == kind).At(node.Span),
        Call call when call.Arguments.Any(argument => argument is Box || IsDialectsOwn(argument)) =>
            Specialize(call, limits),
        Block block when block.Steps.Any(StoresKnownType) => NarrowVariables(block, limits),
        Recover { Body: Box body } when !Recover.CanStop(body) => body,
        Conditional { Then: Box then, Else: Box otherwise } conditional
            when then.Operand.Type == otherwise.Operand.Type =>
            Lift(new Conditional(conditional.Test, then.Operand, otherwise.Operand), node),
        Block { Steps: [.., Box last] } block => Lift(new Block([.. block.Steps.SkipLast(1), last.Operand]), node),
        Access { Body: Box body } access => Lift(new Access(access.Kind, access.Path, body.Operand), node),
        _ => node,
    };

    private static Box Lift(Node narrowed, Node original) => new(narrowed with { Span = original.Span });

    private static Node Specialize(Call call, RuleLimits limits)
    {
        Operation[] candidates = Array.FindAll(call.Operation.Overloads, other => CanReplace(call, other));
        Node[] operands = Array.ConvertAll(call.Operands, NarrowOwnType);
        Operation? best = Overloads.Best(candidates, operands) ?? Overloads.Best(candidates, operands = call.Operands);
        if (best is null || best.Method == call.Operation.Method)
        {
            return call;
        }

        Node narrowed = Call.To(best, operands) with { OnFailure = call.OnFailure, Span = call.Span };
        return ConstantFolding.Fold(narrowed, limits).As(call.Type);
    }

    /// <summary>Whether a call gives a struct that one dialect works with, and that no value holds.</summary>
    private static bool IsDialectsOwn(Node node) =>
        node is Call { Operation.Overloads.Length: > 1, Type: { IsValueType: true, IsPrimitive: false } type }
        && type != typeof(Value)
        && type != typeof(void);

    /// <summary>
    /// Such a call by the overload that suits its operands best, which may give a narrower struct. That has no box, so
    /// it serves only if the parent has an overload that takes it.
    /// </summary>
    private static Node NarrowOwnType(Node node)
    {
        if (!IsDialectsOwn(node))
        {
            return node;
        }

        var call = (Call)node;
        Node[] operands = Array.ConvertAll(call.Operands, NarrowOwnType);
        return Overloads.Best(call.Operation.Overloads, operands) is { } best && best.ReturnType != call.Type
            ? Call.To(best, operands) with { OnFailure = call.OnFailure, Span = call.Span }
            : call;
    }

    private static bool StoresKnownType(Node step) =>
        step is Store { Variable.IsSetOnce: true, Operand: Box or Constant } store
            && store.Operand.Type == typeof(Value);

    /// <summary>
    /// Gives variables the types of what they hold, and lets the steps that read them make use of that.
    /// </summary>
    private static Node NarrowVariables(Block block, RuleLimits limits)
    {
        Dictionary<Variable, Node> replacements = [];
        List<Node> steps = [];
        foreach (Node step in block.Steps)
        {
            Node next = step.Rewrite(node =>
                node is Load load && replacements.TryGetValue(load.Variable, out Node? known) ? known : node);
            if (!StoresKnownType(next) || next is not Store store)
            {
                steps.Add(next);
            }
            else if (store.Operand is Box { Operand: not Constant } box)
            {
                var narrow = new Variable(store.Variable.Name, box.Operand.Type) { IsSetOnce = true };
                replacements[store.Variable] = box.WithChildren([narrow.Load()]);
                steps.Add(narrow.Store(box.Operand));
            }
            else
            {
                replacements[store.Variable] = store.Operand;
            }
        }

        return Optimizer.Run(block.WithChildren([.. steps]), limits);
    }

    private static bool CanReplace(Call call, Operation other)
    {
        // A rule that goes on after a failure uses what was returned, and a narrower default is not null.
        bool usesFailedResult = other.CanFail && call.OnFailure != FailureAction.Stop;
        return other.ReturnType == call.Type
            || (call.Type == typeof(Value) && Box.Accepts(other.ReturnType) && !usesFailedResult);
    }
}
