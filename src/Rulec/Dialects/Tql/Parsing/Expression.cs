using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Tql;

/// <summary>An expression as it was written, without the grammar's levels of precedence.</summary>
internal abstract record Expression
{
    public SourceSpan Span { get; init; }
}

internal sealed record Literal(Value Value) : Expression;

/// <summary>The event. It is implicit before a bare name, which may then be a lambda's parameter instead.</summary>
internal sealed record This(bool IsImplicit) : Expression;

/// <summary>A <c>$name</c>, or a package's <c>package::$name</c>.</summary>
internal sealed record LetReference(string Name) : Expression;

/// <summary>A caller's expression in the place of a parameter, with the lets that it was written among.</summary>
internal sealed record PassedArgument(Expression Value, List<Dictionary<string, Node>> Lets) : Expression;

/// <summary>A field parameter that has its default of null, or a field below it. It reads as null.</summary>
internal sealed record OmittedField(string Parameter) : Expression;

/// <summary>An <c>@name</c>.</summary>
internal sealed record MetadataReference(string Name) : Expression;

internal sealed record FormatString(IReadOnlyList<Expression> Parts) : Expression;

/// <summary>An item of a list, or with a name a field of a record.</summary>
internal sealed record Element(string? Name, Expression Value, bool IsSpread);

internal sealed record ListLiteral(IReadOnlyList<Element> Items) : Expression;

internal sealed record RecordLiteral(IReadOnlyList<Element> Fields) : Expression;

/// <summary>A sign, <c>not</c> or <c>move</c>, by the type of its token.</summary>
internal sealed record Prefix(int Operator, Expression Operand) : Expression;

/// <summary>A binary operator, by the type of its token, with its right operand.</summary>
internal sealed record Link(int Operator, Expression Operand);

/// <summary>Arithmetic or comparisons of one precedence, which group from the left.</summary>
internal sealed record Infix(Expression First, IReadOnlyList<Link> Links) : Expression;

/// <summary>An <c>or</c>, which true decides, or an <c>and</c>, which false does.</summary>
internal sealed record Junction(bool Decisive, IReadOnlyList<Expression> Operands) : Expression;

/// <summary>A value that is chosen if its condition is true or, where it has none, if it is not null.</summary>
internal sealed record Option(Expression Value, Expression? Condition);

/// <summary>Options with <c>else</c> between them.</summary>
internal sealed record Choice(IReadOnlyList<Option> Options) : Expression;

/// <summary>A value, or <c>left = value</c>: a named argument or an assignment.</summary>
internal sealed record ArgumentSyntax(Expression? Left, Expression Value)
{
    public SourceSpan Span => Left?.Span.To(Value.Span) ?? Value.Span;

    public string? Name => (Left as Postfix)?.BareName;
}

internal sealed record FreeCall(MethodStep Call) : Expression;

/// <summary>Parentheses around anything but one value: an operator's arguments, or a lambda's parameters.</summary>
internal sealed record Group(IReadOnlyList<ArgumentSyntax> Arguments) : Expression;

internal sealed record Lambda(Expression Parameters, Expression Body) : Expression;

/// <summary>A pipeline in braces. No supported operator takes one.</summary>
internal sealed record PipelineArgument : Expression;

internal sealed record Postfix(Expression Start, IReadOnlyList<PostfixStep> Steps) : Expression
{
    public string? BareName => this is { Start: This { IsImplicit: true }, Steps: [FieldStep only] } ? only.Name : null;
}

/// <summary>What follows a value. It is optional if a <c>?</c> follows it in turn.</summary>
internal abstract record PostfixStep(SourceSpan Span)
{
    public bool IsOptional { get; init; }
}

/// <summary>A <c>.name</c> or a <c>["name"]</c>.</summary>
internal sealed record FieldStep(string Name, SourceSpan Span) : PostfixStep(Span);

internal sealed record IndexStep(Expression Index, SourceSpan Span) : PostfixStep(Span);

internal sealed record MethodStep(
    string Name, SourceSpan NameSpan, IReadOnlyList<ArgumentSyntax> Arguments, SourceSpan Span)
    : PostfixStep(Span);
