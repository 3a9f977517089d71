using Rulec.Runtime.Text;

namespace Rulec.Dialects.Ottl;

/// <summary>OTTL's names for the levels of a request, and how they nest.</summary>
internal static class Contexts
{
    /// <summary>In the order that inference prefers them.</summary>
    public static IReadOnlyList<ItemLevel> ByPriority { get; } =
    [
        ItemLevel.Log,
        ItemLevel.DataPoint,
        ItemLevel.Metric,
        ItemLevel.SpanEvent,
        ItemLevel.Span,
        ItemLevel.Scope,
        ItemLevel.Resource,
    ];

    private static Dictionary<string, ItemLevel> ByName { get; } =
        new(ByPriority.ToDictionary(NameOf)) { ["instrumentation_scope"] = ItemLevel.Scope };

    public static string NameOf(ItemLevel level) => EnumNames.Of(level);

    public static ItemLevel? ForName(string name) => ByName.TryGetValue(name, out ItemLevel level) ? level : null;

    /// <summary>
    /// Whether a rule in one context may use the paths and enums of another: its own, or one around it.
    /// </summary>
    public static bool Reaches(ItemLevel context, ItemLevel other) =>
        context == other || (ParentOf(context) is { } parent && Reaches(parent, other));

    private static ItemLevel? ParentOf(ItemLevel level) => level switch
    {
        ItemLevel.Resource => null,
        ItemLevel.Scope => ItemLevel.Resource,
        ItemLevel.SpanEvent => ItemLevel.Span,
        ItemLevel.DataPoint => ItemLevel.Metric,
        _ => ItemLevel.Scope,
    };
}
