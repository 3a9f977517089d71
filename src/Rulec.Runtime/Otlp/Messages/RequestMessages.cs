using Rulec.Telemetry;

namespace Rulec.Runtime.Otlp;

/// <summary>The export requests of OTLP, down to their scopes.</summary>
internal static class RequestMessages
{
    private const int OldScopesNumber = 1000;

    private static readonly Message<ResourceData> Resource = new Message<ResourceData>("resource")
        .WithAttributes(1)
        .WithUnseen(new(3, "entityRefs", EntityRef()) { IsRepeated = true });

    private static readonly Message<ScopeData> Scope = new Message<ScopeData>("scope")
        .WithText(1, "name", item => item.Name, (item, value) => item.Name = value)
        .WithText(2, "version", item => item.Version, (item, value) => item.Version = value)
        .WithAttributes(3);

    /// <summary>A request of any signal. Only JSON can be read as one, since each has the field number 1.</summary>
    public static readonly Message<OtlpRequest> Request = new Message<OtlpRequest>("")
        .WithSignal(Signal.Logs, "Logs", "logRecords", LogMessages.Log, scope => scope.Logs)
        .WithSignal(Signal.Traces, "Spans", "spans", TraceMessages.Span, scope => scope.Spans)
        .WithSignal(Signal.Metrics, "Metrics", "metrics", MetricMessages.Metric, scope => scope.Metrics);

    private static readonly Message[] BySignal = Array.ConvertAll(Request.Fields, Message.OfOnly);

    public static Message RequestOf(Signal signal) => BySignal[signal - Signal.Logs];

    /// <summary>The signal of a field of <see cref="Request"/>.</summary>
    public static Signal SignalOf(MessageField resources) => Signal.Logs + resources.Index;

    private static Message EntityRef()
    {
        var message = new Message();
        message.Add(new(1, "schemaUrl", FieldType.String));
        message.Add(new(2, "type", FieldType.String));
        message.Add(new(3, "idKeys", FieldType.String) { IsRepeated = true });
        message.Add(new(4, "descriptionKeys", FieldType.String) { IsRepeated = true });
        return message;
    }

    private static Message<OtlpRequest> WithSignal<TItem>(
        this Message<OtlpRequest> message,
        Signal signal,
        string suffix,
        string itemsName,
        Message<TItem> item,
        Func<ScopeData, List<TItem>> items)
        where TItem : class, IMessage, new()
    {
        string? oldItemsName = signal == Signal.Logs ? "logs" : null;
        Message<ScopeData> scopeGroup = new Message<ScopeData>("scope")
            .With(new PartBinding<ScopeData, ScopeData>(
                new(1, "scope", Scope) { IsStructure = true, OldName = "instrumentationLibrary" }, scope => scope))
            .With(new ListBinding<ScopeData, TItem>(
                new(2, itemsName, item) { IsRepeated = true, IsStructure = true, OldName = oldItemsName }, items))
            .WithText(3, "schemaUrl", scope => scope.SchemaUrl, (scope, value) => scope.SchemaUrl = value);
        var scopes = new MessageField(2, "scope" + suffix, scopeGroup)
        {
            IsRepeated = true,
            IsStructure = true,
            OldName = "instrumentationLibrary" + suffix,
            OldNumber = OldScopesNumber,
        };
        Message<ResourceData> resourceGroup = new Message<ResourceData>("resource")
            .WithPart(1, "resource", Resource, resource => resource)
            .With(new ListBinding<ResourceData, ScopeData>(scopes, resource => resource.Scopes))
            .WithText(3, "schemaUrl", resource => resource.SchemaUrl, (resource, value) => resource.SchemaUrl = value);
        return message.WithList(1, "resource" + suffix, resourceGroup, request => request.ResourcesOf(signal));
    }
}
