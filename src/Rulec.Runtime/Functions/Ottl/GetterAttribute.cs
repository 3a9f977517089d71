using System.ComponentModel;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The getters of the Collector that no C# parameter type stands for. A "like" one converts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum GetterKind
{
    Bool,
    Int,
    Double,
    String,
    Map,
    Time,
    Duration,
    BoolLike,
    IntLike,
    DoubleLike,
    BytesLike,
}

/// <summary>
/// Marks a <see cref="Value"/> parameter that is a typed getter in the Collector. The function still sees whatever
/// is computed, but a literal that the getter refuses does not compile.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class GetterAttribute(GetterKind kind) : Attribute
{
    public GetterKind Kind { get; } = kind;
}
