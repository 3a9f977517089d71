using System.Text;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>Text that must be there exactly. It has no lone surrogate, so it never matches half of a pair.</summary>
internal sealed record LiteralNode(string Text) : PatternNode
{
    public override bool CanBeEmpty => false;
}

/// <summary>Records the position as the start of a group (an even slot) or as its end (an odd one).</summary>
internal sealed record SaveNode(int Slot) : PatternNode;

/// <summary>
/// Rewrites a syntax tree into the shape that matchers are written from. Groups that nobody reads are dropped, and
/// the others become a <see cref="SaveNode"/> at each end, so sequences are flat and literals join across brackets.
/// </summary>
internal static class MatcherTree
{
    public static SequenceNode Build(PatternNode node, Func<int, bool> isGroupUsed)
    {
        List<PatternNode> parts = [];
        Flatten(node, isGroupUsed, parts);
        return new SequenceNode(JoinLiterals(parts));
    }

    private static void Flatten(PatternNode node, Func<int, bool> isGroupUsed, List<PatternNode> parts)
    {
        switch (node)
        {
            case CaptureNode capture when isGroupUsed(capture.Number):
                parts.Add(new SaveNode(2 * capture.Number));
                Flatten(capture.Body, isGroupUsed, parts);
                parts.Add(new SaveNode((2 * capture.Number) + 1));
                break;
            case SequenceNode or CaptureNode or RepeatNode { Min: 1, Max: 1 }:
                foreach (PatternNode child in node.Children)
                {
                    Flatten(child, isGroupUsed, parts);
                }

                break;
            case RepeatNode { Max: 0 }:
                break;
            case RepeatNode repeat:
                AddRepeat(repeat, Build(repeat.Body, isGroupUsed), parts);
                break;
            case AlternationNode alternation:
                parts.Add(Alternation([.. alternation.Branches.Select(branch => Build(branch, isGroupUsed))]));
                break;
            default:
                parts.Add(node);
                break;
        }
    }

    private static void AddRepeat(RepeatNode repeat, SequenceNode body, List<PatternNode> parts)
    {
        if (AsCharacter(body) is { } set)
        {
            parts.Add(repeat with { Body = new CharacterNode(set) });
        }
        else if (repeat.Max == 1)
        {
            parts.Add(new AlternationNode(repeat.IsGreedy ? [body, PatternNode.Empty] : [PatternNode.Empty, body]));
        }
        else
        {
            parts.Add(repeat with { Body = body });
        }
    }

    /// <summary>Makes a class of branches that are one character each.</summary>
    private static PatternNode Alternation(SequenceNode[] branches)
    {
        CodePointSet union = CodePointSet.Empty;
        foreach (SequenceNode branch in branches)
        {
            if (AsCharacter(branch) is not { } set)
            {
                return new AlternationNode(branches);
            }

            union = union.Union(set);
        }

        return new CharacterNode(union);
    }

    private static CodePointSet? AsCharacter(SequenceNode sequence) => sequence.Items switch
    {
        [CharacterNode character] => character.Set,
        [LiteralNode { Text: var text }] when text.Length == CodePoints.Width(CodePoints.At(text, 0)) =>
            CodePointSet.Of(CodePoints.At(text, 0)),
        _ => null,
    };

    private static List<PatternNode> JoinLiterals(List<PatternNode> parts)
    {
        List<PatternNode> joined = [];
        var text = new StringBuilder();
        foreach (PatternNode part in parts)
        {
            if (part is CharacterNode character && character.Set.TryGetSingle(out int single) && Rune.IsValid(single))
            {
                text.Append(char.ConvertFromUtf32(single));
            }
            else
            {
                EndLiteral();
                joined.Add(part);
            }
        }

        EndLiteral();
        return joined;

        void EndLiteral()
        {
            if (text.Length > 0)
            {
                joined.Add(new LiteralNode(text.ToString()));
                text.Clear();
            }
        }
    }
}
