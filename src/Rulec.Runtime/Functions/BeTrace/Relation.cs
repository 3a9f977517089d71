using System.ComponentModel;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>How one value stands to another. An operator is the set of these for which it holds.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Relation
{
    /// <summary>One of the values is missing.</summary>
    None = 0,

    Less = 1,

    Equal = 2,

    Greater = 4,

    /// <summary>They differ, and have no order.</summary>
    Unlike = 8,

    NotEqual = Less | Greater | Unlike,
}
