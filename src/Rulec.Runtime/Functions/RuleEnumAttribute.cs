namespace Rulec;

/// <summary>Makes a public <see langword="const"/> <see langword="long"/> an OTTL enum, in every context.</summary>
/// <param name="name">The symbol, in capitals, such as <c>TIER_GOLD</c>.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class RuleEnumAttribute(string name) : Attribute
{
    /// <summary>The symbol.</summary>
    public string Name { get; } = name;
}
