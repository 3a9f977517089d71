using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// The rewrites, in order. They run in one pass from the leaves up, since each makes work for the others.
/// </summary>
internal static class Optimizer
{
    private static readonly Func<Node, Node>[] Rewrites =
    [
        node => node is Hinted hinted ? hinted.Test : node,
        TypeInference.Narrow,
        ConstantFolding.Fold,
        BranchPruning.Prune,
    ];

    /// <summary>The tree, simplified. A recovery at the root stays, for whatever a later stage adds inside it.</summary>
    public static Node Run(Node root) => root is Recover
        ? root.WithChildren(Array.ConvertAll(root.Children, child => child.Rewrite(Simplify)))
        : root.Rewrite(Simplify);

    private static Node Simplify(Node node)
    {
        foreach (Func<Node, Node> rewrite in Rewrites)
        {
            node = rewrite(node);
        }

        return node;
    }
}
