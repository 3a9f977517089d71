using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>What the rule of a Collector file does around its passes over the items.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Processing
{
    /// <summary>Starts a run, and says what there is to process.</summary>
    public static Signal Begin(Context context)
    {
        context.IsDropped = false;
        return context.Signal;
    }

    /// <summary>
    /// Removes what holds nothing, as a filter does from the deepest level that it has looked at upwards. A span
    /// outlives its events.
    /// </summary>
    public static void RemoveEmpty(Context context, ItemLevel deepest)
    {
        if (context.Request is not { } request)
        {
            context.IsDropped |= deepest == ItemLevel.DataPoint && HasLostItsPoints(context.Metric);
            return;
        }

        foreach (ResourceData resource in request.Resources)
        {
            if (deepest == ItemLevel.DataPoint)
            {
                resource.Scopes.ForEach(static scope => scope.Metrics.RemoveAll(HasLostItsPoints));
            }

            if (deepest != ItemLevel.Resource)
            {
                resource.Scopes.RemoveAll(
                    static scope => scope.Logs.Count + scope.Spans.Count + scope.Metrics.Count == 0);
            }
        }

        request.Resources.RemoveAll(static resource => resource.Scopes.Count == 0);
        context.IsDropped = request.Resources.Count == 0;
    }

    private static bool HasLostItsPoints(MetricData metric) =>
        metric is { Type: not MetricDataType.None, DataPoints: [] };
}
