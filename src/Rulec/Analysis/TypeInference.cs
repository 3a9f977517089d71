using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// Carries known types up the tree. A box is lifted over its parent wherever the parent can work on the unboxed
/// value, until it reaches a node that really needs a <see cref="Value"/>.
/// </summary>
internal static class TypeInference
{
    /// <summary>An equivalent node of the same type, given that its children are already narrowed.</summary>
    public static Node Narrow(Node node) => node switch
    {
        Call call when call.Arguments.Any(argument => argument is Box) => Specialize(call),
        Conditional { Then: Box then, Else: Box otherwise } conditional
            when then.Operand.Type == otherwise.Operand.Type =>
            Lift(new Conditional(conditional.Test, then.Operand, otherwise.Operand), node),
        Block { Steps: [.., Box last] } block => Lift(new Block([.. block.Steps.SkipLast(1), last.Operand]), node),
        Access { Body: Box body } access => Lift(new Access(access.Kind, access.Path, body.Operand), node),
        _ => node,
    };

    private static Box Lift(Node narrowed, Node original) => new(narrowed with { Span = original.Span });

    private static Node Specialize(Call call)
    {
        Node[] operands = call.Operands;
        Operation[] candidates = Array.FindAll(call.Operation.Overloads, other => CanReplace(call, other));
        Operation? best = Overloads.Best(candidates, operands);
        if (best is null || best.Method == call.Operation.Method)
        {
            return call;
        }

        Node narrowed = Call.To(best, operands) with { OnFailure = call.OnFailure, Span = call.Span };
        return ConstantFolding.Fold(narrowed).As(call.Type);
    }

    private static bool CanReplace(Call call, Operation other)
    {
        // A rule that goes on after a failure uses what was returned, and a narrower default is not null.
        bool usesFailedResult = other.CanFail && call.OnFailure != FailureAction.Stop;
        return other.ReturnType == call.Type
            || (call.Type == typeof(Value) && Box.Accepts(other.ReturnType) && !usesFailedResult);
    }
}
