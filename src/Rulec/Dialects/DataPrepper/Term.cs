using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Text;

namespace Rulec.Dialects.DataPrepper;

/// <summary>What a term is known to give, before the rule runs.</summary>
internal enum Sort
{
    Unknown,
    Null,
    Boolean,
    Number,
    String,
    Set,
}

/// <summary>How a term was written, where the language gives that a meaning.</summary>
internal enum Form
{
    Other,
    Pointer,

    /// <summary><c>"/a b"</c> outside a call, where it is a pointer.</summary>
    QuotedPointer,

    /// <summary><c>"/a b"</c> inside a call, where it is text unless its parameter takes a pointer.</summary>
    QuotedPath,

    /// <summary><c>not x</c>, without parentheses around it.</summary>
    Negation,

    /// <summary>Something that has been reported already, and fits anywhere.</summary>
    Invalid,
}

/// <summary>
/// A translated piece of an expression. Its node is a plain value of some type, a <see cref="ValueSet"/>, or the
/// <see cref="Operand"/> that arithmetic gives.
/// </summary>
internal sealed record Term(Node Node, SourceSpan Span)
{
    // The other overload is for type inference to pick.
    private static readonly Operation OperandOfValue =
        Operation.Named(typeof(Operand), nameof(Operand.Of)).First(of => of.ReturnType == typeof(Operand));

    public Sort Sort { get; init; } = SortOf(Node);

    public Form Form { get; init; }

    public string TypeName => Sort == Sort.Unknown ? TypeNames.Of(typeof(Value)) : EnumNames.Of(Sort);

    /// <summary>Set where the term is a test that an author may expect to protect the next operand.</summary>
    public Guard? Guard { get; init; }

    /// <summary>What stands between the quotes of a quoted pointer.</summary>
    public string? QuotedText { get; init; }

    /// <summary>The members of a set.</summary>
    public IReadOnlyList<Node> Members { get; init; } = [];

    public bool IsPointer => Form is Form.Pointer or Form.QuotedPointer;

    public bool IsCalculated => Node.Type == typeof(Operand);

    /// <summary>The literal, if the term is one.</summary>
    public object? Literal => (Node as Constant)?.Literal;

    /// <summary>The sort as a message names it.</summary>
    public string Description => Sort == Sort.Null ? "null" : $"a {EnumNames.Of(Sort)}";

    /// <summary>The node with a type that a <see cref="Value"/> can hold.</summary>
    public Node Plain => Node.Type == typeof(Operand) || Node.Type == typeof(ValueSet)
        ? Call.To(Node.Type, nameof(Operand.ToValue), Node)
        : Node;

    /// <summary>The node with its Java number type.</summary>
    public Node AsOperand => IsCalculated ? Node : Call.To(OperandOfValue, [Plain]);

    /// <summary>A node as the translation of some text, which is where it is traced and where it fails.</summary>
    public static Term Of(Node node, SourceSpan span) => new(node.At(span), span);

    public static Term Invalid(SourceSpan span) =>
        new(new Variable("invalid", typeof(Value)).Load(), span) { Form = Form.Invalid };

    public Term ComparedWith(Node other) => this with { Node = FieldRead.Compared(Node, other) };

    /// <summary>Whether the term might give this sort.</summary>
    public bool CanBe(Sort sort) => Sort == sort || Sort == Sort.Unknown;

    private static Sort SortOf(Node node) => Type.GetTypeCode(node.Type) switch
    {
        TypeCode.Boolean => Sort.Boolean,
        TypeCode.Int64 or TypeCode.Double => Sort.Number,
        TypeCode.String => Sort.String,
        _ when node.Type == typeof(Operand) => Sort.Number,
        _ when node.Type == typeof(ValueSet) => Sort.Set,
        _ => node is Constant ? Sort.Null : Sort.Unknown,
    };
}
