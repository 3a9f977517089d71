using System.Diagnostics;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Dialects;
using Rulec.Model;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;

namespace Rulec.Sets;

/// <summary>Decides whether each rule belongs in a set with those before it.</summary>
internal sealed class Admission
{
    private readonly HashSet<string> _names = [];

    /// <summary>The rule that says most about the input: the first, or the one with the innermost level.</summary>
    private SetRule? _witness;
    private RuleLimits? _limits;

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

        if (rule.Description is { } description
            && (FindEffect(description) ?? FindOtherInput(rule) ?? FindOtherLimits(description)) is { } problem)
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

    private string? FindOtherLimits(RuleDescription rule) =>
        (_limits ??= rule.Limits) == rule.Limits ? null : "has other limits than the first rule of its set";

    private string? FindOtherInput(SetRule rule)
    {
        var own = Input.Of(rule);
        if (_witness is null || (own.Level != Level && own.Includes(Input.Of(_witness))))
        {
            _witness = rule;
        }

        var other = Input.Of(_witness);
        return other.Includes(own) ? null : $"reads {own}, but '{_witness.Entry.Name}' reads {other}";
    }

    /// <summary>What a context must hold for a rule to run on it.</summary>
    private readonly record struct Input(InputKind Kind, ItemLevel? Level)
    {
        public static Input Of(SetRule rule) =>
            new(Languages.Of(rule.Description!.Dialect).Input, rule.Description.Level);

        public bool Includes(Input other) =>
            this == other || (Level is { } inner && other.Level is { } outer && inner.Reaches(outer));

        public override string ToString() => Kind switch
        {
            _ when Level is { } level => $"the {EnumNames.Of(level)} context",
            InputKind.Events => "events",
            InputKind.LogLines => "log lines",
            InputKind.Telemetry => "items of telemetry",
            InputKind.Traces => "traces",
            _ => throw new UnreachableException(),
        };
    }
}
