using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// The rewrites, in order. They run in one pass from the leaves up, since each makes work for the others.
/// </summary>
internal static class Optimizer
{
    /// <summary>For a tree whose constants build no text, so that the rule's own limits do not matter.</summary>
    public static Node Run(Node root) => Run(root, RuleLimits.Default);

    /// <summary>The tree, simplified. A recovery at the root stays, for what a later stage adds inside it.</summary>
    public static Node Run(Node root, RuleLimits limits)
    {
        return root is Recover
            ? root.WithChildren(Array.ConvertAll(root.Children, child => child.Rewrite(Simplify)))
            : root.Rewrite(Simplify);

        Node Simplify(Node node)
        {
            node = node is Hinted hinted ? hinted.Test : node;
            node = TypeInference.Narrow(node, limits);
            node = ConstantFolding.Fold(node, limits);
            return BranchPruning.Prune(node);
        }
    }
}
