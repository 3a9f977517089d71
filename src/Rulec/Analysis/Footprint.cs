using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>What a rule touches outside itself. Paths are distinct, and in the order of the text.</summary>
internal sealed class Footprint
{
    private readonly List<FieldPath> _reads = [];
    private readonly List<FieldPath> _writes = [];
    private readonly HashSet<Recipe> _recipes = [];

    public Footprint(RuleProgram program)
    {
        foreach (Node body in program.Bodies)
        {
            Visit(body);
        }
    }

    public IReadOnlyList<FieldPath> Reads => Distinct(_reads);

    public IReadOnlyList<FieldPath> Writes => Distinct(_writes);

    public bool KeepsState { get; private set; }

    /// <summary>Whether all that comes out is made by the rule. What it does to that is not listed.</summary>
    public bool ReplacesInput { get; private set; }

    private static FieldPath[] Distinct(List<FieldPath> paths) => [.. paths.Distinct(FieldPath.SamePlace)];

    private void Visit(Node node)
    {
        switch (node)
        {
            case Access { ReplacesInput: true }:
                ReplacesInput = true;
                break;
            case Access access when !ReplacesInput:
                (access.Kind == AccessKind.Read ? _reads : _writes).Add(access.Path);
                break;
            case Call { Operation.IsBuiltIn: false } call when !ReplacesInput
                && call.Arguments.Contains(Ambient.Context):
                AddWholeContext(call);
                break;
            case Prepared { Recipe: var recipe } when _recipes.Add(recipe):
                KeepsState = KeepsState || HoldsState(recipe);
                break;
        }

        foreach (Node child in node.Children)
        {
            Visit(child);
        }
    }

    // A user's function may read anything, and one without a result is there to change something.
    private void AddWholeContext(Call call)
    {
        var everything = new FieldPath(FieldPath.ContextRoot) { Span = call.Span };
        _reads.Add(everything);
        if (call.Type == typeof(void))
        {
            _writes.Add(everything);
        }
    }

    private bool HoldsState(Recipe recipe) =>
        recipe.IsState
        || recipe.Body.Walk().OfType<Prepared>().Any(part => _recipes.Add(part.Recipe) && HoldsState(part.Recipe));
}
