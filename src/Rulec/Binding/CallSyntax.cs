using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Binding;

/// <summary>A call as it was written, with its arguments already translated.</summary>
internal sealed record CallSyntax(string Name, SourceSpan NameSpan, SourceSpan Span, IReadOnlyList<Argument> Arguments);

/// <summary>One argument. A dialect may derive from this to keep more of what was written.</summary>
internal record Argument(Node Value, SourceSpan Span, string? Name = null);
