using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>Looks down the grammar's ladder of operators, past the rungs that have none.</summary>
internal static class ParseTrees
{
    extension(DisjunctionContext disjunction)
    {
        /// <summary>The value that this is, or null if it has a logical operator or a comparison.</summary>
        public SumContext? Sum =>
            disjunction.children is [ConjunctionContext { children: [ComparisonContext only] }]
            && only.children is [SumContext sum]
                ? sum
                : null;
    }

    extension(SumContext sum)
    {
        /// <summary>The one operand that this is, or null if it has a binary operator.</summary>
        public SignedContext? Signed =>
            sum.children is [ProductContext { children: [SignedContext signed] }] ? signed : null;

        /// <summary>The one operand that this is, or null if it has an operator or a sign.</summary>
        public PrimaryContext? Primary => sum.Signed is { sign: null } signed ? signed.primary() : null;
    }
}
