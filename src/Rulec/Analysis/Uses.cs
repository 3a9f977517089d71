using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// Where a tree uses its variables and captures, to tell what a part of it has in common with the rest.
/// </summary>
internal sealed class Uses(Node whole)
{
    private readonly Dictionary<object, int> _totals = Count(whole);

    /// <summary>The variables that a tree may read before it has set them.</summary>
    public static HashSet<Variable> Unset(Node tree)
    {
        HashSet<Variable> unset = [];
        HashSet<Variable> set = [];
        Visit(tree);
        return unset;

        void Visit(Node node)
        {
            if (node is Load load && !set.Contains(load.Variable))
            {
                unset.Add(load.Variable);
            }

            // Only a step of a block is sure to have run, and only for the steps after it.
            List<Variable>? setHere = null;
            foreach (Node child in node.Children)
            {
                Visit(child);
                if (node is Block && child is Store store && set.Add(store.Variable))
                {
                    (setHere ??= []).Add(store.Variable);
                }
            }

            setHere?.ForEach(variable => set.Remove(variable));
        }
    }

    /// <summary>The exits that a tree jumps to outside itself.</summary>
    public static IEnumerable<Exit> ExitsFrom(Node tree) =>
        tree.Walk().OfType<Leave>().Select(leave => leave.Exit)
            .Except(tree.Walk().OfType<Leavable>().Select(leavable => leavable.Exit));

    /// <summary>
    /// The variables and captures of a part that the rest uses too. One made since is the part's own.
    /// </summary>
    public IEnumerable<object> SharedBy(Node part) => Count(part)
        .Where(uses => _totals.GetValueOrDefault(uses.Key, uses.Value) != uses.Value)
        .Select(uses => uses.Key);

    private static Dictionary<object, int> Count(Node tree)
    {
        Dictionary<object, int> counts = [];
        foreach (Node node in tree.Walk())
        {
            object? used = node switch
            {
                Load load => load.Variable,
                Store store => store.Variable,
                Match match => match.Captures,
                Capture capture => capture.Captures,
                _ => null,
            };
            if (used is not null)
            {
                counts[used] = counts.GetValueOrDefault(used) + 1;
            }

            // The uses inside are out of sight, so these fall short of their totals and count as shared.
            foreach (Variable variable in (node as Outlined)?.Shared ?? [])
            {
                counts.TryAdd(variable, 0);
            }
        }

        return counts;
    }
}
