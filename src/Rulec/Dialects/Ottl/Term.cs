using Rulec.Binding;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Ottl;

/// <summary>A translated value, with what the way it was written means for a parameter that takes it.</summary>
internal sealed record Term(Node Value, SourceSpan Span) : Argument(Value, Span)
{
    /// <summary>Whether it was written out: a literal, an enum, or a list or map of such.</summary>
    public bool IsLiteral { get; init; }

    /// <summary>Whether an error has been reported in it, so that no more need be.</summary>
    public bool IsInvalid { get; private init; }

    /// <summary>The items, if it is written as a list.</summary>
    public IReadOnlyList<Term>? Items { get; init; }

    public BoundPath? Path { get; init; }

    /// <summary>The name, if it is that of a converter with no parentheses after it.</summary>
    public string? ConverterName { get; init; }

    public static Term Invalid(SourceSpan span) => new(Constant.Null, span) { IsInvalid = true };

    public static Term Literal(Node value, SourceSpan span) => new(value, span) { IsLiteral = true };
}
