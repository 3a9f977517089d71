namespace Rulec.Model;

/// <summary>What a rule does when a call reports to its <see cref="ErrorSink"/>.</summary>
internal enum FailureAction
{
    /// <summary>Goes to the enclosing <see cref="Recover"/>.</summary>
    Stop,

    /// <summary>Records a warning, and goes on with whatever the method returned.</summary>
    Warn,

    /// <summary>Goes on with whatever the method returned.</summary>
    Ignore,

    /// <summary>Goes to the enclosing <see cref="Recover"/>, and records nothing.</summary>
    Abandon,
}

/// <summary>
/// Calls a method. This is how a dialect gets its own semantics: its addition, say, is a method in the runtime.
/// There is an argument for every parameter, ambient ones too, after the receiver of an instance method.
/// </summary>
internal sealed record Call(Operation Operation, Node[] Arguments) : Node
{
    public FailureAction OnFailure { get; init; }

    /// <summary>
    /// Set in code that the rules of a set share: a failure lies at the site with this number in the rule that runs.
    /// </summary>
    public int? SiteNumber { get; init; }

    public override Type Type => Operation.ReturnType;

    public override Node[] Children => Arguments;

    /// <summary>The arguments that are not ambient.</summary>
    public Node[] Operands => Array.FindAll(Arguments, argument => argument is not Ambient);

    /// <summary>
    /// Calls the overload that suits the operands best, so the type of the result may depend on theirs. A property's
    /// name stands for its getter, or with one more operand for its setter.
    /// </summary>
    public static Call To(Type owner, string name, params Node[] operands)
    {
        Operation operation = Overloads.Best(Operation.Named(owner, name), operands) ?? throw new ArgumentException(
            $"No {owner.Name}.{name} takes ({string.Join(", ", operands.Select(operand => operand.Type.Name))}).",
            nameof(operands));
        return To(operation, operands);
    }

    /// <summary>Calls one method, converting the operands and supplying the ambient arguments.</summary>
    public static Call To(Operation operation, Node[] operands)
    {
        var arguments = new Node[operation.ArgumentTypes.Length];
        int next = 0;
        for (int index = 0; index < arguments.Length; index++)
        {
            Type type = operation.ArgumentTypes[index];
            arguments[index] = Ambient.For(type) ?? operands[next++].As(type);
        }

        return new Call(operation, arguments);
    }

    public override Node WithChildren(Node[] children) => this with { Arguments = children };
}
