using Rulec.Runtime.Errors;
using Rulec.Runtime.Rules;

namespace Rulec.Model;

/// <summary>
/// A Boolean, number, string or enum member. A null <see cref="Literal"/> is the default of any type.
/// </summary>
internal sealed record Constant(Type Type, object? Literal) : Node
{
    public static readonly Constant True = Of(true);
    public static readonly Constant False = Of(false);
    public static readonly Constant Null = Default(typeof(Value));

    /// <summary>The statement that does nothing.</summary>
    public static readonly Constant Nothing = Default(typeof(void));

    public override Type Type { get; } = Type;

    public static Constant Of(object literal) => literal is bool or int or long or double or string or Enum
        ? new Constant(literal.GetType(), literal)
        : throw new ArgumentException($"A {literal.GetType().Name} needs a recipe.", nameof(literal));

    public static Constant Default(Type type) => new(type, null);
}

/// <summary>Something that the running rule supplies to the methods that ask for it.</summary>
internal sealed record Ambient : Node
{
    public static readonly Ambient Context = new(typeof(Context));
    public static readonly Ambient Errors = new(typeof(ErrorSink));
    public static readonly Ambient Host = new(typeof(RuleHost));

    private Ambient(Type type) => Type = type;

    public override Type Type { get; }

    public static Ambient? For(Type type)
    {
        if (type == typeof(ErrorSink))
        {
            return Errors;
        }

        if (type == typeof(Context))
        {
            return Context;
        }

        return type == typeof(RuleHost) ? Host : null;
    }
}

/// <summary>A value of a known type, as a <see cref="Value"/>. Type inference looks through it.</summary>
internal sealed record Box(Node Operand) : Node
{
    private static readonly Type[] BoxableTypes =
    [
        typeof(bool), typeof(long), typeof(double), typeof(string),
        typeof(byte[]), typeof(List<Value>), typeof(ValueMap),
    ];

    private static readonly ValueKind[] BoxableKinds =
    [
        ValueKind.Bool, ValueKind.Int, ValueKind.Double, ValueKind.String,
        ValueKind.Bytes, ValueKind.List, ValueKind.Map,
    ];

    public Node Operand { get; private init; } = Accepts(Operand.Type)
        ? Operand
        : throw new ArgumentException($"A value cannot hold a {Operand.Type.Name}.", nameof(Operand));

    /// <summary>
    /// Whether the operand is known not to be null. A string may be, unless whoever boxes it says so.
    /// </summary>
    public bool IsPresent { get; init; } = Operand.Type.IsValueType;

    public override Type Type => typeof(Value);

    public override Node[] Children => [Operand];

    public static bool Accepts(Type type) => Array.IndexOf(BoxableTypes, type) >= 0;

    /// <summary>The kind of a value that holds a type, or null if the type is not one that a box accepts.</summary>
    public static ValueKind? KindOf(Type type) =>
        Array.IndexOf(BoxableTypes, type) is >= 0 and int index ? BoxableKinds[index] : null;

    public override Node WithChildren(Node[] children) => this with { Operand = children[0] };

    // The span goes to the operand, which may outlive the box.
    public override Node At(SourceSpan span) => this with { Operand = Operand.At(span) };
}

/// <summary>An array, for a <see langword="params"/> parameter. Whoever receives it must not change it.</summary>
internal sealed record NewArray(Type Type, Node[] Items) : Node
{
    public override Type Type { get; } = Type;

    public Type ItemType => Type.GetElementType()!;

    public override Node[] Children => Items;

    public static NewArray Of<T>(IEnumerable<Node> items) =>
        new(typeof(T[]), [.. items.Select(item => item.As(typeof(T)))]);

    public override Node WithChildren(Node[] children) => this with { Items = children };
}
