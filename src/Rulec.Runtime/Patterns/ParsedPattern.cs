namespace Rulec.Runtime.Patterns;

/// <summary>A regular expression whose syntax is valid.</summary>
internal sealed class ParsedPattern
{
    public required string Source { get; init; }

    public required PatternFlavor Flavor { get; init; }

    /// <summary>The syntax tree. A Java pattern's tree has the anchors that make it match the whole input.</summary>
    public required PatternNode Root { get; init; }

    /// <summary>Its steps and class ranges together, which is in proportion to the memory of its engines.</summary>
    public required int Size { get; init; }

    /// <summary>The name of each group by its number, or null where it has none. Group 0 is the whole match.</summary>
    public required IReadOnlyList<string?> GroupNames { get; init; }

    /// <summary>False if it has a construct that needs backtracking, such as look-around or a back-reference.</summary>
    public required bool IsLinear { get; init; }
}
