using Rulec.Services.Pipeline;

namespace Rulec.Services.Editing;

/// <summary>
/// Filters and transforms items. Each meets one version of the rule, from its first field to its last.
/// </summary>
internal sealed class OttlStage<TItem> : IStage<TItem>
{
    private readonly Func<CompiledRule, ItemEditor<TItem>> _createEditor;
    private readonly RuleReport _report;
    private volatile ItemEditor<TItem> _editor;

    public OttlStage(CompiledRule rule, Func<CompiledRule, ItemEditor<TItem>> createEditor, RuleReport report)
    {
        _createEditor = createEditor;
        _report = report;
        _editor = EditorFor(rule);
    }

    public void Load(CompiledRule rule) => _editor = EditorFor(rule);

    public bool Process(TItem item)
    {
        var space = Workspace.Take();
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
                _report.Failed(context.Errors[^1]);
            }
            else if (space.Shortfall is { } shortfall)
            {
                _report.Failed(shortfall);
            }

            return !context.IsDropped && !context.HasFailed;
        }
        catch (Exception exception)
        {
            // The application's function or ToString threw, so the redactions after it did not run.
            _report.Failed(exception);
            return false;
        }
        finally
        {
            space.Release();
        }
    }

    private ItemEditor<TItem> EditorFor(CompiledRule rule)
    {
        ItemEditor<TItem> editor = _createEditor(rule);
        if (editor.Footprint.IsEmpty)
        {
            _report.Warn($"No rule in '{_report.Name}' uses a field of the {_report.Signal} that it was added to.");
        }

        return editor;
    }
}
