using System.Runtime.CompilerServices;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Analysis;

/// <summary>Guards the passes and back ends, which recurse, against a tree that would overflow the stack.</summary>
internal static class TreeDepth
{
    public const int Limit = 1000;

    private const int UnprobedLevels = 75;
    private const int LevelsPerProbe = 25;

    /// <summary>The most stack that a pass or a back end takes for one level.</summary>
    private const int BytesPerLevel = 1200;

    /// <summary>The text at which a tree gets too deep, or null if it does not.</summary>
    public static SourceSpan? FindExcess(Node root, SourceSpan whole)
    {
        var pending = new Stack<(Node Node, int Depth, SourceSpan Around)>();
        pending.Push((root, 1, whole));
        int allowed = UnprobedLevels;
        while (pending.TryPop(out (Node Node, int Depth, SourceSpan Around) next))
        {
            SourceSpan span = next.Node.Span.IsKnown ? next.Node.Span : next.Around;
            if (next.Depth > allowed && ((allowed += LevelsPerProbe) > Limit || !HasStackFor(allowed)))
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

    // A thread cannot be asked how much stack it has left, only whether it is near the end. So this walks there.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasStackFor(int levels)
    {
        Span<byte> taken = stackalloc byte[LevelsPerProbe * BytesPerLevel];
        return RuntimeHelpers.TryEnsureSufficientExecutionStack()
            && (levels <= LevelsPerProbe || HasStackFor(levels - LevelsPerProbe))
            && taken[levels] == 0;
    }
}
