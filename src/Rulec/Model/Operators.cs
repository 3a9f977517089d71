namespace Rulec.Model;

internal enum ArithmeticOperator
{
    Add,
    Subtract,
    Multiply,

    /// <summary>For doubles only: each dialect has its own answer to an integer divided by zero.</summary>
    Divide,
    BitwiseAnd,
    BitwiseOr,
    BitwiseXor,
}

internal enum CompareOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

internal enum LogicalOperator
{
    And,
    Or,
}

/// <summary>Arithmetic on two longs, which wraps, or on two doubles. Any other kind is a <see cref="Call"/>.</summary>
internal sealed record Arithmetic(ArithmeticOperator Operator, Node Left, Node Right) : Node
{
    public Node Right { get; private init; } = Require(Right, Left.Type);

    public override Type Type { get; } = IsDefined(Operator, Left.Type)
        ? Left.Type
        : throw new ArgumentException($"There is no {Operator} of {Left.Type.Name}.", nameof(Operator));

    public override Node[] Children => [Left, Right];

    public override Node WithChildren(Node[] children) =>
        this with { Left = children[0], Right = children[1] };

    private static bool IsDefined(ArithmeticOperator op, Type type) =>
        type == typeof(long)
            ? op != ArithmeticOperator.Divide
            : type == typeof(double) && op <= ArithmeticOperator.Divide;
}

/// <summary>Compares two Booleans, integers or doubles as C# does: only <c>!=</c> holds for NaN.</summary>
internal sealed record Compare(CompareOperator Operator, Node Left, Node Right) : Node
{
    public Node Right { get; private init; } = Left.Type.IsPrimitive || Left.Type.IsEnum
        ? Require(Right, Left.Type)
        : throw new ArgumentException($"Comparing {Left.Type.Name} takes a call.", nameof(Left));

    public override Type Type => typeof(bool);

    public override Node[] Children => [Left, Right];

    public override Node WithChildren(Node[] children) =>
        this with { Left = children[0], Right = children[1] };
}

internal sealed record Not(Node Operand) : Node
{
    public Node Operand { get; private init; } = Require(Operand, typeof(bool));

    public override Type Type => typeof(bool);

    public override Node[] Children => [Operand];

    public override Node WithChildren(Node[] children) => this with { Operand = children[0] };
}

/// <summary>A chain of Booleans that stops at the first to decide it. It is flat, however long.</summary>
internal sealed record Logical(LogicalOperator Operator, Node[] Operands) : Node
{
    public Node[] Operands { get; private init; } =
        Array.ConvertAll(Operands, operand => Require(operand, typeof(bool)));

    /// <summary>The value of an operand that ends the chain, and is then its result.</summary>
    public bool Decisive => Operator == LogicalOperator.Or;

    public override Type Type => typeof(bool);

    public override Node[] Children => Operands;

    public static Node And(params IReadOnlyList<Node> operands) =>
        operands is [Node only] ? only : new Logical(LogicalOperator.And, [.. operands]);

    public static Node Or(params IReadOnlyList<Node> operands) =>
        operands is [Node only] ? only : new Logical(LogicalOperator.Or, [.. operands]);

    public override Node WithChildren(Node[] children) => this with { Operands = children };
}
