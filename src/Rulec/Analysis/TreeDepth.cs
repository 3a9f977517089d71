using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Rules;

namespace Rulec.Analysis;

/// <summary>Guards the passes and back ends, which recurse, against a tree that would overflow the stack.</summary>
internal static class TreeDepth
{
    private const int NodesPerLevel = 10;
    private const int UnprobedLevels = 75;

    /// <summary>The most stack that a pass or a back end takes for one level.</summary>
    private const int BytesPerLevel = 1200;

    /// <summary>The text at which a tree gets too deep, or null if it does not.</summary>
    public static SourceSpan? FindExcess(Node root, SourceSpan whole, RuleLimits limits)
    {
        var pending = new Stack<(Node Node, int Depth, SourceSpan Around)>();
        pending.Push((root, 1, whole));
        int allowed = limits.NestingTimes(NodesPerLevel);
        while (pending.TryPop(out (Node Node, int Depth, SourceSpan Around) next))
        {
            SourceSpan span = next.Node.Span.IsKnown ? next.Node.Span : next.Around;
            if (next.Depth > UnprobedLevels
                && (next.Depth > allowed || StackRoom.Levels(next.Depth, BytesPerLevel) < next.Depth))
            {
                return span;
            }

            foreach (Node child in next.Node.Children)
            {
                pending.Push((child, next.Depth + 1, span));
            }
        }

        return null;
    }
}
