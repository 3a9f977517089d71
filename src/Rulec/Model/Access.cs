namespace Rulec.Model;

internal enum AccessKind
{
    Read,
    Write,
}

/// <summary>Notes that its body reads or writes a part of the context. It runs as its body does.</summary>
internal sealed record Access(AccessKind Kind, FieldPath Path, Node Body) : Node
{
    /// <summary>
    /// Where the body takes the whole event as a map to save a step, gives the same in terms of a
    /// <see cref="FieldRead"/>.
    /// </summary>
    public Func<Node>? Expand { get; init; }

    /// <summary>Whether no item of the input gets this far, so that the rest of the rule works on its own.</summary>
    public bool ReplacesInput { get; init; }

    public override Type Type { get; } = Body.Type;

    public override Node[] Children => [Body];

    public static Access Read(FieldPath path, Node body) => new(AccessKind.Read, path, body);

    public static Access Write(FieldPath path, Node body) => new(AccessKind.Write, path, body);

    public override Node WithChildren(Node[] children) => this with { Body = children[0] };
}
