using Rulec.Server.Protocol;
using Rulec.Server.Reporting;

namespace Rulec.Server.Pipelines;

/// <summary>A processor or a route in one pipeline, with its counts.</summary>
internal sealed class CountedRule(
    string name, string pipeline, CompiledRule rule, Family result, Metrics metrics, Log log)
{
    private readonly Counter _evaluated = metrics.Count(Family.Evaluated, name, pipeline);
    private readonly Counter _failed = metrics.Count(Family.Failed, name, pipeline);

    /// <summary>Counts the items that it dropped or that it matched, as its family says.</summary>
    public Counter Result { get; } = metrics.Count(result, name, pipeline);

    public IEnumerable<FieldPath> Paths => rule.Reads.Concat(rule.Writes);

    /// <summary>
    /// Runs the rule. False means that an error propagated, and that the half-done data must go no further.
    /// </summary>
    public bool TryRun(Workspace workspace, long items, Journey journey)
    {
        Context context = workspace.Context;
        _evaluated.Add(items);
        workspace.Request.Apply(rule, context);
        if (context.ErrorCount > 0)
        {
            _failed.Add(context.ErrorCount);
            log.RuleFailures(context.Errors);
        }

        if (context.HasFailed)
        {
            // The same data would fail again, so the answer is final.
            journey.Fail(Outcome.Invalid($"'{name}' failed on an item, and its error_mode is propagate"));
        }

        return !context.HasFailed;
    }
}
