using System.Text.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Telemetry;

/// <summary>What produced some telemetry, such as a service on a host.</summary>
[Callable]
public sealed class ResourceData
{
    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>How many attributes the sender left out.</summary>
    public long DroppedAttributesCount { get; set; }

    /// <summary>The schema that the names follow.</summary>
    public string SchemaUrl { get; set; } = "";

    internal List<ScopeData> Scopes => field ??= [];

    /// <summary>The JSON that held this resource and its scopes.</summary>
    internal JsonElement GroupOrigin { get; set; }

    /// <summary>The JSON that this was read from, for the fields that the model lacks.</summary>
    internal JsonElement Origin { get; set; }
}
