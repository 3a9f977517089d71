namespace Rulec.Model;

/// <summary>A place for one value. It holds the default of its type at the start of each run.</summary>
internal sealed class Variable(string name, Type type)
{
    public string Name { get; } = name;

    public Type Type { get; } = type;

    /// <summary>Whether one step of a block sets it, and only the later steps of that block read it.</summary>
    public bool IsSetOnce { get; init; }

    public Load Load() => new(this);

    public Store Store(Node value) => new(this, value.As(Type));

    /// <summary>Evaluates a node once, and builds a tree that may use its value many times.</summary>
    public static Node Let(string name, Node value, Func<Node, Node> body)
    {
        Node known = value.Unboxed;
        if (known is Constant or Prepared)
        {
            return body(known);
        }

        var variable = new Variable(name, known.Type) { IsSetOnce = true };
        return new Block([variable.Store(known), body(variable.Load())]);
    }
}

internal sealed record Load(Variable Variable) : Node
{
    public override Type Type => Variable.Type;
}

internal sealed record Store(Variable Variable, Node Operand) : Node
{
    public Node Operand { get; private init; } = Require(Operand, Variable.Type);

    public override Type Type => typeof(void);

    public override Node[] Children => [Operand];

    public override Node WithChildren(Node[] children) => this with { Operand = children[0] };
}
