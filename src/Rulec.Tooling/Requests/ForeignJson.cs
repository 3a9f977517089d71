using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;

namespace Rulec.Tooling.Requests;

/// <summary>Tells what JSON without resources is. OTLP allows unknown fields, so any object is a request.</summary>
internal sealed class ForeignJson(ReadOnlySpan<byte> json, RuleLimits limits)
{
    private static readonly Message[] InnerMessages = FindInnerMessages();

    private readonly ValueMap _members = JsonValueReader.Parse(json, limits.UsableDepth).AsMap();

    public bool HoldsData =>
        _members.Any(member => member.Value.Reference is not (null or List<Value> { Count: 0 }));

    /// <summary>Whether it is what a request holds further in, as what is left of a cut one is.</summary>
    public bool IsPiece =>
        InnerMessages.Any(message =>
            _members.All(member => message.Find(member.Key) is not null)
            || _members.Any(member =>
                message.Find(member.Key) is { IsRepeated: true } && member.Value.Kind == ValueKind.List));

    /// <summary>The name of another format of traces, if it is in one.</summary>
    public string? TraceFormat =>
        IsJaegerTrace(_members) || (_members["data"].Reference is List<Value> traces && traces.Any(IsJaegerTrace))
            ? "Jaeger"
            : IsZipkinSpan(_members) ? "Zipkin" : null;

    private static bool IsJaegerTrace(Value trace) =>
        trace.TryGetMap(out ValueMap? fields) && Has(fields, "traceID") && Has(fields, "spans", "operationName");

    private static bool IsZipkinSpan(ValueMap fields) => Has(fields, "traceId") && Has(fields, "id");

    private static bool Has(ValueMap fields, params string[] anyOf) => anyOf.Any(name => !fields[name].IsNull);

    private static Message[] FindInnerMessages()
    {
        HashSet<Message> found = [];
        AddThoseIn(RequestMessages.Request);
        return [.. found];

        void AddThoseIn(Message outer)
        {
            foreach (MessageField field in outer.Fields)
            {
                if (field.Message is { } inner && found.Add(inner))
                {
                    AddThoseIn(inner);
                }
            }
        }
    }
}
