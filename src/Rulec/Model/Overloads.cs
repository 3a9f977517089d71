namespace Rulec.Model;

/// <summary>Picks the method that needs the least conversion, which is what keeps known types unboxed.</summary>
internal static class Overloads
{
    /// <summary>The cheapest candidate, the first of equals, or null if none takes the operands.</summary>
    public static Operation? Best(Operation[] candidates, Node[] operands)
    {
        Operation? best = null;
        int bestCost = int.MaxValue;
        foreach (Operation candidate in candidates)
        {
            if (Cost(candidate, operands) is { } cost && cost < bestCost)
            {
                (best, bestCost) = (candidate, cost);
            }
        }

        return best;
    }

    private static int? Cost(Operation candidate, Node[] operands)
    {
        int? total = candidate.OperandTypes.Length == operands.Length ? 0 : null;
        for (int index = 0; total is not null && index < operands.Length; index++)
        {
            total += operands[index].CostAs(candidate.OperandTypes[index]);
        }

        return total;
    }
}
