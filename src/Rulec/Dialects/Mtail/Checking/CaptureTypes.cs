using Rulec.Runtime.Patterns;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// Infers the types of a pattern's groups from the characters that they can match. mtail judges a group as Go's parser
/// leaves it, and that shows: <c>(10|11)</c> becomes <c>1[01]</c>, an Int, but <c>(1|10)</c> gains an empty branch.
/// </summary>
internal sealed class CaptureTypes
{
    private static readonly CodePointSet Signs = CodePointSet.Of("-+");
    private static readonly CodePointSet IntCharacters = CodePointSet.Of("-+0-9");
    private static readonly CodePointSet FloatCharacters = CodePointSet.Of("-+0-9.eE");

    private readonly Dictionary<int, PatternNode> _bodies = [];
    private readonly Dictionary<int, MtailType> _types = new() { [0] = MtailType.String };

    public CaptureTypes(ParsedPattern pattern) => FindGroups(pattern.Root);

    public MtailType Of(int group) =>
        _types.TryGetValue(group, out MtailType type) ? type : _types[group] = Infer(_bodies[group]);

    private static MtailType Infer(PatternNode body)
    {
        if (!MatchesOnly(body, FloatCharacters))
        {
            return MtailType.String;
        }

        PatternNode simplified = WithoutCountOfOne(BranchFactoring.Simplify(body));
        return simplified is AlternationNode alternation
            ? alternation.Branches.Select(WithoutCountOfOne).Max(OfBranch)
            : OfBranch(simplified);
    }

    private static MtailType OfBranch(PatternNode branch)
    {
        if (MatchesOnly(branch, Signs) || !MatchesOnly(branch, FloatCharacters) || CountPoints(branch) > 1)
        {
            return MtailType.String;
        }

        if (!MatchesOnly(branch, IntCharacters))
        {
            return MtailType.Float;
        }

        return branch is AlternationNode or CharacterNode { Set.Count: > 1 } ? MtailType.String : MtailType.Int;
    }

    /// <summary>An anchor, or a part that is always empty, rules a number out too.</summary>
    private static bool MatchesOnly(PatternNode node, CodePointSet allowed) => node switch
    {
        CharacterNode character => character.Set.IsSubsetOf(allowed),
        RepeatNode { Max: 0 } or { Children: [] } => false,
        _ => node.Children.All(child => MatchesOnly(child, allowed)),
    };

    /// <summary>How often a decimal point is written, once counted repeats are written out.</summary>
    private static int CountPoints(PatternNode node) => node switch
    {
        CharacterNode character => character.Set.Contains('.') ? 1 : 0,
        RepeatNode { Max: RepeatNode.Unbounded } repeat => CountPoints(repeat.Body) * Math.Max(1, repeat.Min),
        RepeatNode repeat => CountPoints(repeat.Body) * repeat.Max,
        _ => node.Children.Sum(CountPoints),
    };

    private static PatternNode WithoutCountOfOne(PatternNode node) =>
        node is RepeatNode { Min: 1, Max: 1 } once ? WithoutCountOfOne(once.Body) : node;

    private void FindGroups(PatternNode node)
    {
        if (node is CaptureNode capture)
        {
            _bodies[capture.Number] = capture.Body;
        }

        foreach (PatternNode child in node.Children)
        {
            FindGroups(child);
        }
    }
}
