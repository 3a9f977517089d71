using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The export requests of OTLP, down to their scopes.</summary>
internal static class RequestMessages
{
    private static readonly Message<ResourceData> Resource = new Message<ResourceData>()
        .WithAttributes();

    private static readonly Message<ScopeData> Scope = new Message<ScopeData>()
        .WithText("name", item => item.Name, (item, value) => item.Name = value)
        .WithText("version", item => item.Version, (item, value) => item.Version = value)
        .WithAttributes();

    public static readonly Message<OtlpRequest> Request = new Message<OtlpRequest>()
        .WithSignal(Signal.Logs, "Logs", "logRecords", LogMessages.Log, scope => scope.Logs)
        .WithSignal(Signal.Traces, "Spans", "spans", TraceMessages.Span, scope => scope.Spans)
        .WithSignal(Signal.Metrics, "Metrics", "metrics", MetricMessages.Metric, scope => scope.Metrics);

    private static Message<OtlpRequest> WithSignal<TItem>(
        this Message<OtlpRequest> message,
        Signal signal,
        string suffix,
        string itemsName,
        Message<TItem> item,
        Func<ScopeData, List<TItem>> items)
        where TItem : IMessage, new()
    {
        Message<ScopeData> scopeGroup = new Message<ScopeData>()
            .WithPart("scope", Scope, scope => scope)
            .WithList(itemsName, item, items)
            .WithText("schemaUrl", scope => scope.SchemaUrl, (scope, value) => scope.SchemaUrl = value);
        Message<ResourceData> resourceGroup = new Message<ResourceData>()
            .WithPart("resource", Resource, resource => resource)
            .WithList("scope" + suffix, scopeGroup, resource => resource.Scopes)
            .WithText("schemaUrl", resource => resource.SchemaUrl, (resource, value) => resource.SchemaUrl = value);
        return message.WithList("resource" + suffix, resourceGroup, request => request.ResourcesOf(signal));
    }
}
