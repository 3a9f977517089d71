namespace Rulec.Model;

/// <summary>The item of a constant array at an index. An array of objects serves every reference type.</summary>
internal sealed record Lookup(Type Type, Prepared Table, Node Index) : Node
{
    public override Type Type { get; } = Type;

    public Node Index { get; private init; } = Require(Index, typeof(int));

    public override Node[] Children => [Table, Index];

    /// <summary>Whether a node is a constant that a table can hold.</summary>
    public static bool Accepts(Node node) => node switch
    {
        Constant constant => constant.Literal is int or long or double or string,
        Prepared => !node.Type.IsValueType || node.Type == typeof(Value),
        _ => false,
    };

    /// <summary>One of several constants of the same type.</summary>
    public static Lookup Among(IReadOnlyList<Node> items, Node index)
    {
        Type type = items[0].Type;
        NewArray table = Type.GetTypeCode(type) switch
        {
            TypeCode.Int32 => NewArray.Of<int>(items),
            TypeCode.Int64 => NewArray.Of<long>(items),
            TypeCode.Double => NewArray.Of<double>(items),
            _ => type == typeof(Value) ? NewArray.Of<Value>(items) : NewArray.Of<object>(items),
        };
        return new Lookup(type, Prepared.Once(table), index);
    }

    public override Node WithChildren(Node[] children) =>
        this with { Table = (Prepared)children[0], Index = children[1] };
}
