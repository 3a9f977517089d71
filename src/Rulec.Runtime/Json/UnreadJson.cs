namespace Rulec.Runtime.Json;

/// <summary>Stands in an event for a part of its JSON that no rule looks into, and that is only copied.</summary>
internal sealed class UnreadJson
{
    public int Start { get; set; }

    public int Length { get; set; }

    /// <summary>Whether it is neighbouring fields with their names, and not one value.</summary>
    public bool IsFields { get; set; }

    /// <summary>Whether it is known to have no white space between its tokens.</summary>
    public bool IsCompact { get; set; }
}
