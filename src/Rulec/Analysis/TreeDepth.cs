using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Analysis;

/// <summary>Guards the passes and back ends, which recurse, against a tree that would overflow the stack.</summary>
internal static class TreeDepth
{
    public const int Limit = 1000;

    /// <summary>The text at which a tree gets too deep, or null if it does not.</summary>
    public static SourceSpan? FindExcess(Node root, SourceSpan whole)
    {
        var pending = new Stack<(Node Node, int Depth, SourceSpan Around)>();
        pending.Push((root, 1, whole));
        while (pending.TryPop(out (Node Node, int Depth, SourceSpan Around) next))
        {
            SourceSpan span = next.Node.Span.IsKnown ? next.Node.Span : next.Around;
            if (next.Depth > Limit)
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
