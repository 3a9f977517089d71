using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;
using Rulec.Settings;

namespace Rulec.Dialects.Mtail;

// What an editor is told of names and types.
internal sealed partial class Checker
{
    private Outline? Outline => binder.Compilation.Options.Outline;

    private void NoteName(Symbol symbol, SourceSpan span) => Outline?.Names.Add((span, () => Describe(symbol)));

    private void NoteType(SourceSpan span, TypeSlot type) => Outline?.Expressions.Add((span, () => NameOf(type)));

    private void NoteBlock(SourceSpan span, Scope scope) =>
        Outline?.Blocks.Add((span, () => scope.Visible.Select(Describe)));

    private static string NameOf(TypeSlot type) => MtailTypes.Of(type.Value.ModelType).ToString()!;

    private static Declaration Describe(Symbol symbol) => symbol switch
    {
        MetricSymbol metric => new(metric.Name, metric.Span, DescribeMetric(metric)),
        GroupSymbol group =>
            new($"${group.Name}", SpanOf(group), $"${group.Name}: {NameOf(group.Site.Types.Of(group.Number))}"),
        FragmentSymbol fragment => new(fragment.Name, fragment.Span, $"const {fragment.Name} /{fragment.Text}/"),
        _ => new($"@{symbol.Name}", symbol.Span, $"def {symbol.Name}"),
    };

    private static string DescribeMetric(MetricSymbol metric)
    {
        string keys = metric.Keys.Count == 0 ? "" : $" by {string.Join(", ", metric.Keys.Select(key => key.Name))}";
        return $"{(metric.IsHidden ? "hidden " : "")}{EnumNames.Of(metric.Kind)} {metric.Name}{keys}: "
            + NameOf(metric.Type);
    }

    /// <summary>The name of a group where its pattern spells it out, and otherwise the pattern.</summary>
    private static SourceSpan SpanOf(GroupSymbol group)
    {
        string? name = group.Site.Syntax.GroupNames[group.Number];
        int bracket = name is null ? -1 : group.Span.Text.IndexOf($"<{name}>", StringComparison.Ordinal);
        return bracket < 0 ? group.Span : group.Span.Slice(bracket + 1, name!.Length);
    }
}
