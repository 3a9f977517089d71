using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>What a rule touches outside itself.</summary>
internal static class Footprint
{
    /// <summary>The distinct paths that the rule reads or writes, in the order of its text.</summary>
    public static IReadOnlyList<FieldPath> Paths(RuleProgram program, AccessKind kind) =>
    [
        .. NodesOf(program)
            .OfType<Access>()
            .Where(access => access.Kind == kind)
            .Select(access => access.Path)
            .DistinctBy(path => path.ToString()),
    ];

    public static bool KeepsState(RuleProgram program) => program.Bodies.Any(KeepsState);

    private static bool KeepsState(Node node) =>
        node.Walk().OfType<Prepared>().Any(prepared => prepared.Recipe.IsState || KeepsState(prepared.Recipe.Body));

    private static IEnumerable<Node> NodesOf(RuleProgram program) => program.Bodies.SelectMany(body => body.Walk());
}
