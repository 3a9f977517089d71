using Rulec.Runtime.Errors;

namespace Rulec.Model;

/// <summary>
/// A node of the one typed tree that every dialect is translated to. Its type is a .NET type: <see cref="Value"/>
/// where nothing narrower is known, and <see langword="void"/> for a statement. Operands run from left to right.
/// </summary>
internal abstract record Node
{
    public abstract Type Type { get; }

    /// <summary>The text that this node stands for. A failure is reported at the innermost span around it.</summary>
    public SourceSpan Span { get; init; }

    /// <summary>Never to be changed. An array, since every pass reads it before the JIT has optimised any.</summary>
    public virtual Node[] Children => [];

    /// <summary>
    /// This node with other children of the same types, given in the order of <see cref="Children"/>.
    /// </summary>
    public virtual Node WithChildren(Node[] children) => this;

    /// <summary>This node as the translation of some text.</summary>
    public virtual Node At(SourceSpan span) => this with { Span = span };

    /// <summary>Rebuilds the tree from the leaves up, passing each node through a rewrite.</summary>
    public Node Rewrite(Func<Node, Node> rewrite)
    {
        Node[] children = Children;
        Node[]? changed = null;
        for (int index = 0; index < children.Length; index++)
        {
            Node child = children[index].Rewrite(rewrite);
            if (!ReferenceEquals(child, children[index]))
            {
                changed ??= [.. children];
                changed[index] = child;
            }
        }

        return rewrite(changed is null ? this : WithChildren(changed));
    }

    /// <summary>This node and all below it, each before its children.</summary>
    public IEnumerable<Node> Walk()
    {
        var pending = new Stack<Node>();
        pending.Push(this);
        while (pending.TryPop(out Node? node))
        {
            yield return node;
            Node[] children = node.Children;
            for (int index = children.Length - 1; index >= 0; index--)
            {
                pending.Push(children[index]);
            }
        }
    }

    public sealed override string ToString() => TreePrinter.Print(this);

    /// <summary>
    /// A dialect that builds an ill-typed tree is stopped here, so that the back ends need not check.
    /// </summary>
    protected static Node Require(Node node, Type type) => node.Type == type
        ? node
        : throw new ArgumentException($"Expected a node of type {type.Name}, not {node.Type.Name}.", nameof(node));
}
