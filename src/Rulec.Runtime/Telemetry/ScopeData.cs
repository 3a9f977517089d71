using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>The library that recorded some telemetry.</summary>
[Callable]
public sealed class ScopeData : IAttributed
{
    /// <summary>The name of the library.</summary>
    public string Name { get; set; } = "";

    /// <summary>The version of the library.</summary>
    public string Version { get; set; } = "";

    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    /// <summary>The schema that the names follow.</summary>
    public string SchemaUrl { get; set; } = "";

    internal List<LogData> Logs { get; } = [];

    internal List<SpanData> Spans { get; } = [];

    internal List<MetricData> Metrics { get; } = [];

    Origin IMessage.Origin { get; set; }
}
