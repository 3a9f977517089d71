using Rulec.Server.Exporting;
using Rulec.Server.Protocol;

namespace Rulec.Server.Pipelines;

/// <summary>An entry of <c>service.pipelines</c>: its processors in order, and then all its exporters.</summary>
internal sealed class RunningPipeline(
    WorkspacePool workspaces, CountedRule[] processors, Exporter[] exporters, FanOut connectors) : IConsumer
{
    public bool Delivers => exporters.Length > 0 || connectors.Delivers;

    public void Consume(ReadOnlySpan<byte> bytes, Journey journey)
    {
        using Workspace workspace = workspaces.Load(bytes, journey.Encoding);
        long items = workspace.CountItems();
        journey.Items = Math.Max(journey.Items, items);
        foreach (CountedRule processor in processors)
        {
            if (!processor.TryRun(workspace, items, journey))
            {
                return;
            }

            long left = workspace.CountItems();
            processor.Result.Add(Math.Max(0, items - left));
            items = left;
        }

        if (workspace.Request.Resources.Count == 0)
        {
            return;
        }

        foreach (Exporter exporter in exporters)
        {
            journey.Leave(exporter, workspace, items);
        }

        if (connectors.Delivers)
        {
            connectors.Consume(workspace.Request.Encode(journey.Encoding), journey);
        }
    }
}
