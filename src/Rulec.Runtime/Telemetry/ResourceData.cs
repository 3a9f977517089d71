using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>What produced some telemetry, such as a service on a host.</summary>
[Callable]
public sealed class ResourceData : IAttributed
{
    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    /// <summary>The schema that the names follow.</summary>
    public string SchemaUrl { get; set; } = "";

    internal List<ScopeData> Scopes => field ??= [];

    Origin IMessage.Origin { get; set; }
}
