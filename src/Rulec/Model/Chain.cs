namespace Rulec.Model;

/// <summary>
/// Builds <c>a + b + c + ...</c> from the left. Every so often the result so far goes to a variable, so the tree stays
/// shallow however long the chain.
/// </summary>
internal sealed class Chain(Node first)
{
    private const int LinksPerStep = 16;

    private readonly List<Node> _steps = [];
    private readonly Dictionary<Type, Variable> _accumulators = [];
    private Node _current = first;
    private int _links;

    /// <summary>Adds a link. It must evaluate the node that it is given first, and once.</summary>
    public void Extend(Func<Node, Node> link)
    {
        if (++_links % LinksPerStep == 0 && _current.Unboxed is not Constant and var known)
        {
            if (!_accumulators.TryGetValue(known.Type, out Variable? accumulator))
            {
                accumulator = _accumulators[known.Type] = new Variable("so far", known.Type);
            }

            _steps.Add(accumulator.Store(known));
            _current = accumulator.Load();
        }

        _current = link(_current);
    }

    public Node Finish() => _steps.Count == 0 ? _current : new Block([.. _steps, _current.Unboxed]);
}
