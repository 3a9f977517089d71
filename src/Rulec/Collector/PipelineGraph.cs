namespace Rulec.Collector;

/// <summary>How the <c>forward</c> and <c>routing</c> connectors join the pipelines of a configuration.</summary>
internal sealed class PipelineGraph(
    IReadOnlyList<ServicePipeline> pipelines, IReadOnlyDictionary<string, RoutingTable> tables)
{
    private readonly Dictionary<ServicePipeline, HashSet<ServicePipeline>> _downstream = [];

    private readonly ILookup<string, ServicePipeline> _byReceiver = pipelines
        .SelectMany(pipeline => pipeline.Receivers.Distinct().Select(receiver => (receiver, pipeline)))
        .ToLookup(pair => pair.receiver, pair => pair.pipeline);

    public IReadOnlyList<ServicePipeline> Pipelines => pipelines;

    public RoutingTable? TableOf(string connector) => tables.GetValueOrDefault(connector);

    public bool IsFollowed(string name) => ProcessorReader.TypeOf(name) == "forward" || tables.ContainsKey(name);

    /// <summary>Whether a pipeline gets data that has been through no other.</summary>
    public bool IsEntrance(ServicePipeline pipeline) =>
        pipeline.Receivers.Count == 0 || !pipeline.Receivers.All(IsFollowed);

    public IEnumerable<ServicePipeline> FedBy(string connector, ServicePipeline sender) =>
        _byReceiver[connector].Where(pipeline => pipeline.Signal == sender.Signal);

    public HashSet<ServicePipeline> DownstreamOf(ServicePipeline start)
    {
        if (_downstream.TryGetValue(start, out HashSet<ServicePipeline>? known))
        {
            return known;
        }

        HashSet<ServicePipeline> reached = [];
        HashSet<string> crossed = [];
        for (Queue<ServicePipeline> waiting = new([start]); waiting.TryDequeue(out ServicePipeline? sender);)
        {
            IEnumerable<string> connectors = sender.Exporters.Where(IsFollowed).Where(crossed.Add);
            foreach (ServicePipeline next in connectors.SelectMany(name => FedBy(name, sender)).Where(reached.Add))
            {
                waiting.Enqueue(next);
            }
        }

        return _downstream[start] = reached;
    }

    /// <summary>Whether a pipeline, or one after it, has a processor that Rulec runs or a routing table.</summary>
    public bool HasWork(ServicePipeline start) => DownstreamOf(start).Append(start)
        .Any(pipeline => pipeline.Processors.Count > 0 || pipeline.Exporters.Any(tables.ContainsKey));
}
