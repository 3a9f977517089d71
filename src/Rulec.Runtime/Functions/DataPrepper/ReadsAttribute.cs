namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Names the <see cref="FieldPath.Root"/> that a function reads from its context.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ReadsAttribute(string root) : Attribute
{
    public string Root { get; } = root;
}
