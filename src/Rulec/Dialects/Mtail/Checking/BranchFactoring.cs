using Rulec.Runtime.Patterns;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// Gives alternations the shape that Go's parser does: neighbouring branches of one character merge into a class, and
/// neighbours with a common start share it.
/// </summary>
internal static class BranchFactoring
{
    public static PatternNode Simplify(PatternNode node) => node switch
    {
        SequenceNode sequence => Sequence([.. sequence.Items.Select(Simplify).SelectMany(ItemsOf)]),
        AlternationNode alternation => Factor(alternation.Branches.Select(Simplify)),
        RepeatNode repeat => repeat with { Body = Simplify(repeat.Body) },
        CaptureNode capture => capture with { Body = Simplify(capture.Body) },
        _ => node,
    };

    private static PatternNode Factor(IEnumerable<PatternNode> alternatives)
    {
        List<PatternNode> branches = MergeCharacters(alternatives.SelectMany(BranchesOf));
        List<PatternNode> factored = [];
        int first = 0;
        while (first < branches.Count)
        {
            IReadOnlyList<PatternNode> items = ItemsOf(branches[first]);
            int shared = items.Count;
            int end = first + 1;
            for (; end < branches.Count && SharedLength(items, ItemsOf(branches[end])) is > 0 and int length; end++)
            {
                shared = Math.Min(shared, length);
            }

            IEnumerable<PatternNode> tails =
                branches[first..end].Select(branch => Sequence([.. ItemsOf(branch).Skip(shared)]));
            factored.Add(end == first + 1 ? branches[first] : Sequence([.. items.Take(shared), Factor(tails)]));
            first = end;
        }

        factored = MergeCharacters(factored);
        return factored is [PatternNode only] ? only : new AlternationNode(factored);
    }

    private static List<PatternNode> MergeCharacters(IEnumerable<PatternNode> branches)
    {
        List<PatternNode> merged = [];
        foreach (PatternNode branch in branches)
        {
            if (branch is CharacterNode next && merged is [.., CharacterNode last])
            {
                merged[^1] = new CharacterNode(last.Set.Union(next.Set));
            }
            else
            {
                merged.Add(branch);
            }
        }

        return merged;
    }

    private static int SharedLength(IReadOnlyList<PatternNode> left, IReadOnlyList<PatternNode> right) =>
        left.Zip(right, CanShare).TakeWhile(canShare => canShare).Count();

    /// <summary>Only what has a fixed length is shared, so <c>\d{2}</c> is but <c>\d+</c> is not.</summary>
    private static bool CanShare(PatternNode left, PatternNode right) => (left, right) switch
    {
        (CharacterNode one, CharacterNode other) => one.Set.Ranges.SequenceEqual(other.Set.Ranges),
        (RepeatNode { Body: CharacterNode } one, RepeatNode other) =>
            one.Min == one.Max && one == other with { Body = one.Body } && CanShare(one.Body, other.Body),
        _ => false,
    };

    private static PatternNode Sequence(IReadOnlyList<PatternNode> items) =>
        items is [PatternNode only] ? only : new SequenceNode(items);

    private static IReadOnlyList<PatternNode> ItemsOf(PatternNode node) =>
        node is SequenceNode ? node.Children : [node];

    private static IReadOnlyList<PatternNode> BranchesOf(PatternNode node) =>
        node is AlternationNode ? node.Children : [node];
}
