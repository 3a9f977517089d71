using System.Diagnostics;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>What is known about the rest of a pattern. It tells which choices are not worth going back to.</summary>
/// <param name="First">The rest cannot match in front of any code point but these.</param>
/// <param name="Literal">Text that the rest must start with, if any.</param>
/// <param name="AlwaysMatches">Whether the rest matches wherever it is tried.</param>
internal sealed record Continuation(CodePointSet First, string? Literal = null, bool AlwaysMatches = false)
{
    /// <summary>What follows a whole pattern.</summary>
    public static Continuation End { get; } = new(CodePointSet.All, AlwaysMatches: true);

    /// <summary>What is known about <paramref name="node"/> followed by this.</summary>
    public Continuation Prepend(PatternNode node)
    {
        switch (node)
        {
            case SaveNode:
                return this;
            case LiteralNode literal:
                return new Continuation(CodePointSet.Of(CodePoints.At(literal.Text, 0)), literal.Text);
            case CharacterNode character:
                return new Continuation(character.Set);
            case AnchorNode { Anchor: Anchor.TextEnd }:
                return new Continuation(CodePointSet.Empty);
            case AnchorNode:
                return this with { AlwaysMatches = false };
            case SequenceNode sequence:
                return sequence.Items.Reverse().Aggregate(this, (rest, item) => rest.Prepend(item));
            case AlternationNode alternation:
                return alternation.Branches.Select(Prepend).Aggregate((left, right) => left.Or(right));
            case RepeatNode repeat:
                Continuation once = Prepend(repeat.Body);
                return repeat.Min == 0 ? once.Or(this) : once with { Literal = null };
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>What follows one pass through the body of a loop that this follows.</summary>
    public Continuation InsideLoop(RepeatNode loop) => new(
        Prepend(loop.Body).First.Union(First),
        AlwaysMatches: AlwaysMatches && loop.Min <= 1 && !loop.LoopsOverEmpty);

    private Continuation Or(Continuation other) =>
        new(First.Union(other.First), AlwaysMatches: AlwaysMatches || other.AlwaysMatches);
}
