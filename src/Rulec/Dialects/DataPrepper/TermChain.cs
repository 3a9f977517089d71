using Rulec.Model;

namespace Rulec.Dialects.DataPrepper;

/// <summary>A <see cref="Chain"/> of terms: applies operators from the left, however many, and stays shallow.</summary>
internal sealed class TermChain(Term first)
{
    private readonly Chain _nodes = new(first.Node);

    /// <summary>The result so far.</summary>
    public Term Current { get; private set; } = first;

    public void Extend(Func<Term, Term> link) =>
        _nodes.Extend(node => (Current = link(Current with { Node = node })).Node);

    public Term Finish() => Current with { Node = _nodes.Finish() };
}
