using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>Removes the code that a constant condition makes dead.</summary>
internal static class BranchPruning
{
    /// <summary>An equivalent node of the same type, given that its children are already pruned.</summary>
    public static Node Prune(Node node) => node switch
    {
        Conditional { Test: Constant test } conditional =>
            InPlaceOf(node, test.Literal is true ? conditional.Then : conditional.Else),
        Logical logical when logical.Operands.Any(Literals.IsLiteral) => InPlaceOf(node, Prune(logical)),
        Block { Steps: [.. var before, Node last] } when before.All(step => step is Constant) => InPlaceOf(node, last),
        _ => node,
    };

    private static Node Prune(Logical logical)
    {
        List<Node> kept = [];
        foreach (Node operand in logical.Operands)
        {
            if (operand is not Constant constant)
            {
                kept.Add(operand);
            }
            else if (constant.Literal is true == logical.Decisive)
            {
                // The operands before it still run: they may fail or have effects.
                kept.Add(operand);
                break;
            }
        }

        return kept switch
        {
            [] => Constant.Of(!logical.Decisive),
            [Node only] => only,
            _ => new Logical(logical.Operator, [.. kept]),
        };
    }

    private static Node InPlaceOf(Node original, Node survivor) =>
        survivor.Unboxed.Span.IsKnown ? survivor : survivor.At(original.Span);
}
