using Rulec.Model;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Patterns;

namespace Rulec.Analysis;

/// <summary>Writes the test before a search, whose cheaper parts come first: short || allowed || paid.</summary>
/// <param name="FreeSteps">A search that cannot take more than this is not counted. In a loop it is 0.</param>
/// <param name="Start">A statement that starts the budget, if that has been put off until a test needs it.</param>
internal sealed record SearchCharge(long FreeSteps, Node? Start)
{
    /// <summary>A test that relies on the budget.</summary>
    public Node Started(Node test) => Start is null ? test : new Block([Start, test]);

    /// <param name="subject">What is searched.</param>
    /// <param name="searcher">The pattern, or an object that holds it.</param>
    /// <param name="pattern">The pattern, if it is known now.</param>
    /// <param name="search">What the call does with it.</param>
    public Node Test(Node subject, Node searcher, ParsedPattern? pattern, Search search)
    {
        bool isText = Charges.IsText(subject);
        Call Ask(string ofText, string ofValue, params Node[] operands) =>
            Call.To(typeof(SearchBudget), isText ? ofText : ofValue, [subject, .. operands]);

        Node isPaid = Ask(nameof(SearchBudget.Spend), nameof(SearchBudget.SpendOnValue), searcher, Constant.Of(search));
        PatternCost? cost = pattern is null ? null : new PatternCost(pattern);
        if (cost is not { IsLinear: true })
        {
            return Started(isPaid);
        }

        bool isQuadratic = cost.Rereads && search.HasFlag(Search.Every);
        Node rate = Constant.Of(cost.PerCharacter);
        Node isAllowed = Ask(nameof(SearchBudget.Allows), nameof(SearchBudget.AllowsValue), rate);
        Node counted = Started(isQuadratic ? isPaid : Logical.Or(isAllowed, isPaid));

        long characters = FreeSteps / cost.PerCharacter;
        int length = (int)(isQuadratic ? Math.Sqrt(characters) : characters);
        Node isShort = Ask(nameof(SearchBudget.IsShort), nameof(SearchBudget.IsShortValue), Constant.Of(length));
        return length == 0 ? counted : Logical.Or(isShort, counted);
    }
}
