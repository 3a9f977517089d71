using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>What a rule touches outside itself.</summary>
internal static class Footprint
{
    /// <summary>The distinct paths that the rule reads or writes, in the order of its text.</summary>
    public static IReadOnlyList<FieldPath> Paths(RuleProgram program, AccessKind kind) =>
    [
        .. program.Bodies
            .SelectMany(body => body.Walk())
            .Select(node => PathOf(node, kind))
            .OfType<FieldPath>()
            .DistinctBy(path => path.ToString()),
    ];

    public static bool KeepsState(RuleProgram program) => program.Bodies.Any(body => KeepsState(body, seen: []));

    private static FieldPath? PathOf(Node node, AccessKind kind) => node switch
    {
        Access access when access.Kind == kind => access.Path,

        // A user's function may read anything, and one without a result is there to change something.
        Call { Operation.IsBuiltIn: false } call when call.Arguments.Contains(Ambient.Context) =>
            kind == AccessKind.Read || call.Type == typeof(void)
                ? new FieldPath(FieldPath.ContextRoot) { Span = call.Span }
                : null,
        _ => null,
    };

    private static bool KeepsState(Node node, HashSet<Recipe> seen) => node.Walk()
        .OfType<Prepared>()
        .Select(prepared => prepared.Recipe)
        .Any(recipe => seen.Add(recipe) && (recipe.IsState || KeepsState(recipe.Body, seen)));
}
