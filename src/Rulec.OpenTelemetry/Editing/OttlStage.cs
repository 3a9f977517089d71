using Rulec.Services.Pipeline;

namespace Rulec.Services.Editing;

/// <summary>
/// Filters and transforms items. Each meets one version of the rule, from its first field to its last.
/// </summary>
internal sealed class OttlStage<TItem> : IStage<TItem>
{
    private readonly Func<CompiledRule, ItemEditor<TItem>> _createEditor;
    private readonly Verdict _onDrop;
    private readonly RuleReport _report;
    private volatile ItemEditor<TItem> _editor;

    public OttlStage(
        CompiledRule rule, Func<CompiledRule, ItemEditor<TItem>> createEditor, Verdict onDrop, RuleReport report)
    {
        _createEditor = createEditor;
        _onDrop = onDrop;
        _report = report;
        _editor = EditorFor(rule);
    }

    public void Load(CompiledRule rule) => _editor = EditorFor(rule);

    public Verdict Process(TItem item, Workspace space)
    {
        Context context = space.Context;
        try
        {
            _report.Counters.Evaluated.Increment();
            if (_editor.Edit(item, space) || context.IsDropped)
            {
                _report.Counters.Matched.Increment();
            }

            if (context.ErrorCount > 0)
            {
                _report.Failed(context.Errors[^1], isItemLost: context.HasFailed);
            }
            else if (space.Shortfall is { } shortfall)
            {
                _report.Failed(shortfall);
            }

            return context.HasFailed ? Verdict.Drop : context.IsDropped ? _onDrop : Verdict.Keep;
        }
        catch (Exception exception)
        {
            // The application's function or ToString threw, so the redactions after it did not run.
            _report.Failed(exception, isItemLost: true);
            return Verdict.Drop;
        }
        finally
        {
            space.EndRun();
        }
    }

    private ItemEditor<TItem> EditorFor(CompiledRule rule)
    {
        ItemEditor<TItem> editor = _createEditor(rule);
        List<string> warnings = [];
        if (editor.Footprint.IsEmpty)
        {
            warnings.Add($"No rule in '{_report.Name}' uses a field of the {_report.Signal} that it was added to.");
        }

        if (editor.Footprint.FirstUseOfMetrics is { } path)
        {
            string place = path.Span.IsKnown ? path.Span.ToString() : _report.Name;
            warnings.Add(
                $"{place}: the rules for metrics are not applied, since the OpenTelemetry SDK has no processors for "
                + "metrics. Metrics are exported as they are. Remove their tags with a view, or in a Collector.");
        }

        warnings.AddRange(editor.Footprint.UnexportedWrites.Select(
            root => $"{_report.Name}: the OpenTelemetry SDK cannot change '{root}'. Later rules see what the "
                + "processors do to them, but they are exported as they are."));
        if (warnings.Count > 0)
        {
            _report.Warn(string.Join('\n', warnings));
        }

        return editor;
    }
}
