namespace Rulec.Runtime.Patterns;

/// <summary>The worst that searching with a pattern can cost, on any engine.</summary>
internal sealed class PatternCost
{
    /// <summary>The steps for reading a character, and for each state of the automaton that is alive there.</summary>
    public const int PerRead = 16;
    public const int PerState = 10;

    /// <summary>What a matcher may waste on each character before it hands over to the linear engine.</summary>
    private const int Backtracking = 48;

    /// <summary>Copying the bounds of this many groups takes about as long as a state does.</summary>
    private const int GroupsPerState = 32;

    // In a larger pattern, or past a wider count, even a bounded look beyond each match adds up.
    private const int ManyStates = 512;
    private const int WideCount = 64;

    public PatternCost(ParsedPattern pattern)
    {
        long states = StatesOf(pattern.Root);
        bool isAnchored = pattern.Root is SequenceNode { Items: [AnchorNode { Anchor: Anchor.TextStart }, ..] };
        IsLinear = pattern.IsLinear;
        PerCharacter = Backtracking + (states * StepsPerState(pattern.GroupNames.Count));
        Rereads = !isAnchored && (states > ManyStates || CanOverrun(pattern.Root, isCertain: true, isLast: true));
    }

    public bool IsLinear { get; }

    /// <summary>The most steps that one search takes for each character of the text.</summary>
    public long PerCharacter { get; }

    /// <summary>
    /// Whether a search may read far past the match that it settles for, as <c>a*b|a</c> does. Finding every match
    /// then takes time that grows with the square of the text.
    /// </summary>
    public bool Rereads { get; }

    public static int StepsPerState(int groupCount) => PerState * (1 + (groupCount / GroupsPerState));

    private static long StatesOf(PatternNode node)
    {
        if (node is RepeatNode repeat)
        {
            int copies = repeat.Max == RepeatNode.Unbounded ? Math.Max(1, repeat.Min) : repeat.Max;
            return Math.Min(copies * (1 + StatesOf(repeat.Body)), int.MaxValue);
        }

        long states = node is AlternationNode ? node.Children.Count : 1;
        foreach (PatternNode child in node.Children)
        {
            states += StatesOf(child);
        }

        return states;
    }

    /// <summary>
    /// Whether a node has a loop that can run over later matches and then fail. One at the end of the pattern cannot,
    /// since each turn completes a match. Nor can a run of characters that every match passes through, since it would
    /// have gone on as the later match did.
    /// </summary>
    /// <param name="node">A part of the pattern.</param>
    /// <param name="isCertain">Whether every match passes through it once.</param>
    /// <param name="isLast">Whether a match may end after it.</param>
    private static bool CanOverrun(PatternNode node, bool isCertain, bool isLast)
    {
        if (node is RepeatNode repeat)
        {
            bool isCertainRun = isCertain && repeat is { Body: CharacterNode, Max: RepeatNode.Unbounded };
            return (repeat.Max - repeat.Min > WideCount && !isLast && !isCertainRun)
                || CanOverrun(repeat.Body, isCertain: false, isLast && repeat.Min <= 1);
        }

        for (int index = node.Children.Count - 1; index >= 0; index--)
        {
            PatternNode child = node.Children[index];
            if (CanOverrun(child, isCertain && node is not AlternationNode, isLast))
            {
                return true;
            }

            isLast &= node is not SequenceNode || (child.CanBeEmpty && !child.Contains(part => part is AnchorNode));
        }

        return false;
    }
}
