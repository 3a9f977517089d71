namespace Rulec.Model;

/// <summary>
/// A tree that becomes a method of its own, which the JIT compiles when it is first called. Nothing jumps out of it.
/// It is made last, so it hides its body from the passes.
/// </summary>
/// <param name="Body">The tree.</param>
/// <param name="Shared">Those of its variables that the code around it also uses.</param>
internal sealed record Outlined(Node Body, IReadOnlyList<Variable> Shared) : Node
{
    public override Type Type => Body.Type;
}
