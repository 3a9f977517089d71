namespace Rulec.Runtime.Operations;

/// <summary>Marks a method that says whether a value has one kind, so that a known type can answer for it.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestsKindAttribute(ValueKind kind) : Attribute
{
    public ValueKind Kind { get; } = kind;
}
