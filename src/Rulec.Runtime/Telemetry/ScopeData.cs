using System.Text.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Telemetry;

/// <summary>The library that recorded some telemetry.</summary>
[Callable]
public sealed class ScopeData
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

    internal List<LogData> Logs => field ??= [];

    internal List<SpanData> Spans => field ??= [];

    internal List<MetricData> Metrics => field ??= [];

    /// <summary>The JSON that held this scope and its items.</summary>
    internal JsonElement GroupOrigin { get; set; }

    /// <summary>The JSON that this was read from, for the fields that the model lacks.</summary>
    internal JsonElement Origin { get; set; }
}
