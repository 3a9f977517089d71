using Rulec.Diagnostics;
using Rulec.Dialects;
using Rulec.Dialects.Ottl;
using Rulec.Runtime.Rules;

namespace Rulec.Sets;

/// <summary>Decides whether each rule belongs in a set with those before it.</summary>
internal sealed class Admission
{
    private readonly HashSet<string> _names = [];

    /// <summary>The rule that says most about the input: the first, or the one with the innermost level.</summary>
    private SetRule? _witness;

    public ItemLevel? Level => _witness?.Description!.Level;

    public IReadOnlyList<Diagnostic> Check(SetRule rule)
    {
        var diagnostics = new DiagnosticBag();
        SetEntry entry = rule.Entry;
        if (!_names.Add(entry.Name))
        {
            diagnostics.Error(
                DiagnosticCode.DuplicateName, entry.Span, $"the set already has a rule named '{entry.Name}'");
        }

        if (rule.Description is { } description && (FindEffect(description) ?? FindOtherInput(rule)) is { } problem)
        {
            diagnostics.Error(DiagnosticCode.NotAllowedHere, entry.Span, $"the rule '{entry.Name}' {problem}");
        }

        return diagnostics.ToList();
    }

    private static string? FindEffect(RuleDescription rule) => rule switch
    {
        { IsExpression: false } => "is made of statements, and a set holds only predicates",
        { KeepsState: true } => "keeps state, and a set does not run every rule on every item",
        { Writes.Count: > 0 } => "changes its input, and a set does not run every rule on every item",
        _ => null,
    };

    private static string InputOf(RuleDescription rule) =>
        rule.Level is { } level ? $"the {Contexts.NameOf(level)} context" : Languages.InputOf(rule.Dialect);

    /// <summary>Whether a context that holds an item of one level also holds one of another.</summary>
    private static bool Includes(ItemLevel? inner, ItemLevel? outer) =>
        inner is not null && outer is not null && Contexts.Reaches(inner.Value, outer.Value);

    private string? FindOtherInput(SetRule rule)
    {
        RuleDescription own = rule.Description!;
        if (_witness is null || (own.Level != Level && Includes(own.Level, Level)))
        {
            _witness = rule;
        }

        RuleDescription other = _witness.Description!;
        return Includes(other.Level, own.Level) || InputOf(own) == InputOf(other)
            ? null
            : $"reads {InputOf(own)}, but '{_witness.Entry.Name}' reads {InputOf(other)}";
    }
}
