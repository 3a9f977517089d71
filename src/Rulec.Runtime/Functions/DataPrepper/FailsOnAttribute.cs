namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>What is wrong with a field that an author may test for before using it.</summary>
internal enum Hazard
{
    Absent,
    Zero,
    WrongType,
}

/// <summary>
/// Says which hazards make a method, or those of a class, fail. Without it, a method that can fail does so on a field
/// that is absent or of the wrong type.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class FailsOnAttribute(params Hazard[] hazards) : Attribute
{
    public IReadOnlyList<Hazard> Hazards { get; } = hazards;
}
