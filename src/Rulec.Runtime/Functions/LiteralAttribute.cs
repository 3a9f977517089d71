namespace Rulec;

/// <summary>Marks a parameter of an OTTL function whose argument must be written out, and not computed.</summary>
/// <param name="choices">The only strings that it may be. With none, any literal of the right type will do.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class LiteralAttribute(params string[] choices) : Attribute
{
    /// <summary>The only strings that the argument may be, or none.</summary>
    public IReadOnlyList<string> Choices { get; } = choices;

    /// <summary>The least that an integer may be.</summary>
    public long Minimum { get; set; } = long.MinValue;
}
