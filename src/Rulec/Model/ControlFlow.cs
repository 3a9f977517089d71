namespace Rulec.Model;

/// <summary>Runs steps in order, and has the value of the last. The values of the others are dropped.</summary>
internal sealed record Block(Node[] Steps) : Node
{
    public override Type Type { get; } = Steps.Length == 0 ? typeof(void) : Steps[^1].Type;

    public override Node[] Children => Steps;

    /// <summary>A block with no value, whatever its last step gives.</summary>
    public static Node Statements(params IReadOnlyList<Node> steps) => steps switch
    {
        [] => Constant.Nothing,
        [Node only] when only.Type == typeof(void) => only,
        [.., Node last] when last.Type == typeof(void) => new Block([.. steps]),
        _ => new Block([.. steps, Constant.Nothing]),
    };

    public override Node WithChildren(Node[] children) => this with { Steps = children };
}

/// <summary>An <c>if</c> statement or a conditional expression. Both branches have the same type.</summary>
internal sealed record Conditional(Node Test, Node Then, Node Else) : Node
{
    public Node Test { get; private init; } = Require(Test, typeof(bool));

    public Node Else { get; private init; } = Require(Else, Then.Type);

    public override Type Type { get; } = Then.Type;

    public override Node[] Children => [Test, Then, Else];

    public static Conditional If(Node test, Node then, Node? otherwise = null) =>
        new(test, Block.Statements(then), Block.Statements(otherwise ?? Constant.Nothing));

    public override Node WithChildren(Node[] children) =>
        this with { Test = children[0], Then = children[1], Else = children[2] };
}

internal sealed record While(Node Test, Node Body) : Node
{
    public Node Test { get; private init; } = Require(Test, typeof(bool));

    public Node Body { get; private init; } = Require(Body, typeof(void));

    public override Type Type => typeof(void);

    public override Node[] Children => [Test, Body];

    /// <summary>Whether each turn takes the next item of the input, which has a budget of its own.</summary>
    public bool IsOverItems { get; private init; }

    public static While OverItems(Node test, Node body) => new(test, body) { IsOverItems = true };

    public override Node WithChildren(Node[] children) =>
        this with { Test = children[0], Body = children[1] };
}

/// <summary>Pairs a <see cref="Leavable"/> with the <see cref="Leave"/> nodes inside it.</summary>
internal sealed class Exit(string name)
{
    public string Name { get; } = name;
}

/// <summary>A statement that can be left early.</summary>
internal sealed record Leavable(Exit Exit, Node Body) : Node
{
    public Node Body { get; private init; } = Require(Body, typeof(void));

    public override Type Type => typeof(void);

    public override Node[] Children => [Body];

    public override Node WithChildren(Node[] children) => this with { Body = children[0] };
}

/// <summary>Goes on after the enclosing <see cref="Leavable"/> that has this exit.</summary>
internal sealed record Leave(Exit Exit) : Node
{
    public override Type Type => typeof(void);
}

/// <summary>
/// Catches the calls in its body that fail with <see cref="FailureAction.Stop"/>: the rest of the body is skipped, and
/// the fallback runs in its place.
/// </summary>
internal sealed record Recover(Node Body, Node Fallback) : Node
{
    public Node Fallback { get; private init; } = Require(Fallback, Body.Type);

    /// <summary>How the failure is recorded on the context, or null if it is not.</summary>
    public Severity? RecordAs { get; init; } = Severity.Error;

    public override Type Type { get; } = Body.Type;

    public override Node[] Children => [Body, Fallback];

    /// <summary>Whether a tree has a call that may go to the recovery around it.</summary>
    public static bool CanStop(Node node) => node switch
    {
        Recover recover => CanStop(recover.Fallback),
        Call { Operation.CanFail: true, OnFailure: FailureAction.Stop or FailureAction.Abandon } => true,
        _ => node.Children.Any(CanStop),
    };

    public override Node WithChildren(Node[] children) =>
        this with { Body = children[0], Fallback = children[1] };
}
