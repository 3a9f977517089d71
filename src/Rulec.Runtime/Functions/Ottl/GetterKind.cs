namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The getters of the Collector that no C# parameter type stands for. A "like" one converts.</summary>
internal enum GetterKind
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
