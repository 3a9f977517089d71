using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>A metric and its data points.</summary>
[Callable]
public sealed class MetricData : IMessage
{
    /// <summary>The name of the metric.</summary>
    public string Name { get; set; } = "";

    /// <summary>What it measures.</summary>
    public string Description { get; set; } = "";

    /// <summary>The unit, such as <c>ms</c>.</summary>
    public string Unit { get; set; } = "";

    /// <summary>What its data points are, and so which of their properties count.</summary>
    public MetricDataType Type { get; set; }

    /// <summary>Data about the metric that does not identify it.</summary>
    public ValueMap Metadata { get; } = [];

    /// <summary>0 unspecified, 1 delta or 2 cumulative. Gauges and summaries have none.</summary>
    public long AggregationTemporality { get; set; }

    /// <summary>Whether a sum only grows.</summary>
    public bool IsMonotonic { get; set; }

    /// <summary>The measurements.</summary>
    public List<DataPointData> DataPoints => field ??= [];

    internal MetricFamily? Family { get; set; }

    Origin IMessage.Origin { get; set; }
}
