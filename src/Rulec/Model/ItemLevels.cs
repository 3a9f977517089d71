namespace Rulec.Model;

/// <summary>How the levels of a request nest.</summary>
internal static class ItemLevels
{
    /// <summary>Whether a rule on items of one level also sees another: its own, or one around it.</summary>
    public static bool Reaches(this ItemLevel level, ItemLevel other) =>
        level == other || (ParentOf(level) is { } parent && parent.Reaches(other));

    private static ItemLevel? ParentOf(ItemLevel level) => level switch
    {
        ItemLevel.Resource => null,
        ItemLevel.Scope => ItemLevel.Resource,
        ItemLevel.SpanEvent => ItemLevel.Span,
        ItemLevel.DataPoint => ItemLevel.Metric,
        _ => ItemLevel.Scope,
    };
}
