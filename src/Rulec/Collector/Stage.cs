using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Collector;
using Rulec.Runtime.Otlp;

namespace Rulec.Collector;

/// <summary>Builds the passes that processors make over a request, each a loop over the items of one level.</summary>
internal static class Stage
{
    private const string EventsRoot = "span.events";

    // foreach (item) { if (any condition) { statements } }
    public static Node Transform(Group group)
    {
        Node statements = Block.Statements(group.Statements);
        return ForEach(
            group.Context,
            _ => group.Conditions.Count == 0 ? statements : Conditional.If(Logical.Or(group.Conditions), statements));
    }

    /// <summary>Drops what any condition matches, from the resources down, and then what is left empty.</summary>
    public static Node Filter(IReadOnlyList<Group> groups)
    {
        if (groups.Count == 0)
        {
            return Constant.Nothing;
        }

        IEnumerable<Node> passes = groups
            .Where(group => group.Conditions.Count > 0)
            .GroupBy(group => group.Context)
            .OrderBy(level => level.Key)
            .Select(level => RemoveMatches(level.Key, [.. level.SelectMany(group => group.Conditions)]));
        Node deepest = Constant.Of(groups.Max(group => group.Context));
        return Block.Statements([.. passes, Call.To(typeof(Processing), nameof(Processing.RemoveEmpty), deepest)]);
    }

    /// <summary>Runs the steps while each log record has a resource and a scope of its own.</summary>
    public static Node Flattened(Node steps)
    {
        string[] compared = ["resource.attributes", "scope.name", "scope.version", "scope.attributes"];
        Node regroup = compared.Aggregate<string, Node>(
            Call.To(typeof(LogGrouping), nameof(LogGrouping.Regroup)),
            (body, root) => Access.Read(new FieldPath(root), body));
        return Block.Statements(Call.To(typeof(LogGrouping), nameof(LogGrouping.Separate)), steps, regroup);
    }

    public static Node ForEach(ItemLevel level, Func<Node, Node> body)
    {
        Node start = Call.To(typeof(ItemWalk), nameof(ItemWalk.Start), Constant.Of(level));
        return Variable.Let(
            "items",
            level == ItemLevel.SpanEvent ? Access.Read(new FieldPath(EventsRoot), start) : start,
            walk => While.OverItems(
                Call.To(typeof(ItemWalk), nameof(ItemWalk.MoveNext), walk), Block.Statements(body(walk))));
    }

    private static Node RemoveMatches(ItemLevel level, IReadOnlyList<Node> conditions)
    {
        Node any = Logical.Or(conditions);
        Node pass = ForEach(
            level, walk => Conditional.If(any, Call.To(typeof(ItemWalk), nameof(ItemWalk.Remove), walk)));
        SourceSpan first = any.Walk().Select(node => node.Span).FirstOrDefault(span => span.IsKnown);
        return level == ItemLevel.SpanEvent ? Access.Write(new FieldPath(EventsRoot) { Span = first }, pass) : pass;
    }
}
