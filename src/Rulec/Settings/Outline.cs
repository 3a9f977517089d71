using Rulec.Functions;
using Rulec.Runtime.Errors;

namespace Rulec.Settings;

/// <summary>The text of one rule as its language reads it, and where a part of that text stands in the file.</summary>
internal sealed record OutlinedRule(string Text, Func<int, int, SourceSpan> SpanOf);

/// <summary>What a file says of one OTTL rule in it.</summary>
/// <param name="Span">The rule.</param>
/// <param name="IsStatement">Whether it must be a statement, and not a condition.</param>
/// <param name="Given">Its context, if that is not left to inference.</param>
/// <param name="Candidates">The contexts that inference may choose.</param>
internal sealed record OttlSetting(
    SourceSpan Span, bool IsStatement, ItemLevel? Given, IReadOnlyList<ItemLevel> Candidates);

/// <summary>A name that a rule declares.</summary>
/// <param name="Name">The name as a use of it is written.</param>
/// <param name="Span">Where it is declared.</param>
/// <param name="Description">The declaration in short, with its type.</param>
internal sealed record Declaration(string Name, SourceSpan Span, string Description);

/// <summary>
/// What the front ends learn on their way, for an editor. Unlike a tree, it outlives errors. Ask its functions only
/// after the translation, since a later statement may fix a type.
/// </summary>
internal sealed class Outline
{
    /// <summary>Spares the work for rules that have not changed. OTTL from there notes no calls and no types.</summary>
    public RuleMemory? Memory { get; init; }

    /// <summary>Every text that was given to a parser.</summary>
    public List<OutlinedRule> Rules { get; } = [];

    public List<OttlSetting> OttlSettings { get; } = [];

    /// <summary>The name of each call, and the overload that it chose.</summary>
    public List<(SourceSpan Span, Function Function)> Calls { get; } = [];

    /// <summary>Each expression, after those inside it.</summary>
    public List<(SourceSpan Span, Func<string> Type)> Expressions { get; } = [];

    /// <summary>Each place that declares a name or uses it.</summary>
    public List<(SourceSpan Span, Func<Declaration> Declaration)> Names { get; } = [];

    /// <summary>Each block, after those around it, and the names that are visible at its end.</summary>
    public List<(SourceSpan Span, Func<IEnumerable<Declaration>> Visible)> Blocks { get; } = [];

    public void AddExpression(SourceSpan span, string type) => Expressions.Add((span, () => type));
}
