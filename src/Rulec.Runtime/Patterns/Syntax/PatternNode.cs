namespace Rulec.Runtime.Patterns;

/// <summary>A part of a pattern. Flags are already applied, and groups that do not capture leave no node.</summary>
internal abstract record PatternNode
{
    public static PatternNode Empty { get; } = new SequenceNode([]);

    public virtual IReadOnlyList<PatternNode> Children => [];

    /// <summary>Whether some way through it consumes no text.</summary>
    public virtual bool CanBeEmpty => true;

    /// <summary>Whether any repeat in it <see cref="RepeatNode.LoopsOverEmpty"/>.</summary>
    public bool HasLoopOverEmpty() => Contains(node => node is RepeatNode { LoopsOverEmpty: true });

    /// <summary>Whether this node, or any below it, passes the test.</summary>
    public bool Contains(Func<PatternNode, bool> test)
    {
        if (test(this))
        {
            return true;
        }

        foreach (PatternNode child in Children)
        {
            if (child.Contains(test))
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>One code point out of a set. A literal is a set of one.</summary>
internal sealed record CharacterNode(CodePointSet Set) : PatternNode
{
    public override bool CanBeEmpty => false;
}

internal sealed record SequenceNode(IReadOnlyList<PatternNode> Items) : PatternNode
{
    public override IReadOnlyList<PatternNode> Children => Items;

    public override bool CanBeEmpty => Items.All(item => item.CanBeEmpty);
}

/// <summary>Branches in order of preference.</summary>
internal sealed record AlternationNode(IReadOnlyList<PatternNode> Branches) : PatternNode
{
    public override IReadOnlyList<PatternNode> Children => Branches;

    public override bool CanBeEmpty => Branches.Any(branch => branch.CanBeEmpty);
}

internal sealed record RepeatNode(PatternNode Body, int Min, int Max, bool IsGreedy) : PatternNode
{
    public const int Unbounded = int.MaxValue;

    public override IReadOnlyList<PatternNode> Children => [Body];

    public override bool CanBeEmpty => Min == 0 || Body.CanBeEmpty;

    /// <summary>Whether it loops over what may be empty. RE2 and backtracking then prefer different matches.</summary>
    public bool LoopsOverEmpty => Max > 1 && Body.CanBeEmpty;
}

internal sealed record CaptureNode(int Number, PatternNode Body) : PatternNode
{
    public override IReadOnlyList<PatternNode> Children => [Body];

    public override bool CanBeEmpty => Body.CanBeEmpty;
}

internal sealed record AnchorNode(Anchor Anchor) : PatternNode;

/// <summary>A construct of Java's that only a backtracking engine can match.</summary>
internal abstract record BacktrackingNode : PatternNode;

internal sealed record LookaroundNode(PatternNode Body, bool IsBehind, bool IsNegative) : BacktrackingNode
{
    public override IReadOnlyList<PatternNode> Children => [Body];
}

/// <summary>An atomic group, or a possessive repeat.</summary>
internal sealed record AtomicNode(PatternNode Body) : BacktrackingNode
{
    public override IReadOnlyList<PatternNode> Children => [Body];

    public override bool CanBeEmpty => Body.CanBeEmpty;
}

internal sealed record BackreferenceNode(int Number, bool IgnoresCase) : BacktrackingNode;
