using Rulec.Runtime.Text;

namespace Rulec.Dialects.Ottl;

/// <summary>OTTL's names for the levels of a request.</summary>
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
}
