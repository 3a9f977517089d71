using Rulec.Model;

namespace Rulec.Dialects.Ottl;

/// <summary>Which keys may follow a field.</summary>
internal enum Keying
{
    None,

    /// <summary>Any number, into maps and lists.</summary>
    Nested,

    /// <summary>One, which names a member of a trace state.</summary>
    TraceState,
}

/// <summary>
/// What a path names, before its keys. The nodes are made on demand, since a rule uses few of the fields.
/// </summary>
/// <param name="Read">Makes the node that reads it.</param>
/// <param name="Write">Makes the node that stores a value other than nil, or is null if nothing can.</param>
internal sealed record Field(Func<Node> Read, Func<Node, Node>? Write)
{
    public Keying Keying { get; init; }

    /// <summary>Makes the node that stores nil, or is null if the field cannot hold it.</summary>
    public Func<Node>? Clear { get; init; }

    /// <summary>Whether not even what its keys lead to can be changed.</summary>
    public bool IsReadOnly { get; init; }
}
