using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;

namespace Rulec.Packs;

/// <summary>Finds what a rule can do in the process that compiled it, and cannot do from a saved assembly.</summary>
internal static class PackObstacles
{
    /// <summary>Why a pack cannot hold the rule, or null if it can.</summary>
    public static string? Find(RuleProgram program)
    {
        HashSet<object> seen = [];
        var pending = new Stack<Node>(program.Bodies);
        while (pending.TryPop(out Node? tree))
        {
            foreach (Node node in tree.Walk())
            {
                if (Describe(node) is { } obstacle)
                {
                    return obstacle;
                }

                switch (node)
                {
                    case Prepared { Recipe: var recipe } when seen.Add(recipe): pending.Push(recipe.Body); break;
                    case Invoke { Routine: var routine } when seen.Add(routine): pending.Push(routine.Body); break;
                    case Outlined part: pending.Push(part.Body); break;
                }
            }
        }

        return null;
    }

    private static string? Describe(Node node) => node switch
    {
        Captured { Instance: JsonTypeInfo contract } =>
            $"the rule needs System.Text.Json to convert a {contract.Type.Name}, which a pack cannot do",
        Captured captured => $"the rule uses a {captured.Type.Name} of the application, which a pack cannot hold",
        Member member when !(member.Accessor?.IsPublic ?? ((FieldInfo)member.Info).IsPublic) =>
            $"the rule uses {member.Owner.Type.Name}.{member.Info.Name}, which is not public",
        { Type.IsVisible: false } => $"the rule uses {node.Type.Name}, which is not public",
        _ => null,
    };
}
