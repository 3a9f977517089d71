using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Tooling.Playing;

/// <summary>A resource, a scope or an item of a request, as it was at one moment.</summary>
/// <param name="Message">The object in the request, which rules go on to change.</param>
/// <param name="Noun">What it is.</param>
/// <param name="Fields">Its fields without its children, and with attributes as plain JSON.</param>
/// <param name="Parent">What holds it.</param>
internal sealed record RequestPart(IMessage Message, string Noun, ValueMap Fields, RequestPart? Parent)
{
    /// <summary>Whether it is one of the things that people count, and not their container or a detail.</summary>
    public bool IsItem { get; init; }

    /// <summary>The same for a part and its copies, which a router or a regrouping makes.</summary>
    public object Key { get; } = KeyOf(Message);

    public string Summary => Message switch
    {
        LogData when Fields["body"] is { IsNull: false } body => body.Reference as string ?? body.ToString(),
        DataPointData => $"{Parent!.Summary} {Fields["attributes"].Reference}",
        _ => Fields["name"].Reference as string ?? (Fields["attributes"].Reference ?? Fields).ToString()!,
    };

    public static object KeyOf(IMessage message) => message.Origin == default ? message : message.Origin;
}

/// <summary>Takes a request apart, outermost first.</summary>
internal static class RequestParts
{
    public static List<RequestPart> Of(OtlpRequest request, RuleLimits limits)
    {
        // OTLP/JSON takes three levels for each level of a map.
        Value json = JsonValueReader.Parse(Encoding.UTF8.GetBytes(request.ToCanonicalJson()), 4 * limits.UsableDepth);
        List<RequestPart> parts = [];
        AddChildren(parts, request.Resources, json.AsMap(), parent: null);
        return parts;
    }

    private static void AddChildren(
        List<RequestPart> parts, IEnumerable<IMessage> children, ValueMap holder, RequestPart? parent)
    {
        foreach ((IMessage child, Value written) in children.Zip(TakeChildren(holder)))
        {
            (string noun, IEnumerable<IMessage> grandchildren) = Describe(child);
            ValueMap fields = written.AsMap();
            var part = new RequestPart(child, noun, [], parent)
            {
                IsItem = child is LogData or SpanData or DataPointData or MetricData { DataPoints: [] },
            };
            parts.Add(part);
            AddChildren(parts, grandchildren, fields, part);
            part.Fields.SetAll(Simplify(fields).AsMap());
        }
    }

    private static (string Noun, IEnumerable<IMessage> Children) Describe(IMessage message) => message switch
    {
        ResourceData resource => ("resource", resource.Scopes),
        ScopeData scope => ("scope", [.. scope.Logs, .. scope.Spans, .. scope.Metrics]),
        LogData => ("log record", []),
        SpanData span => ("span", span.Events),
        SpanEventData => ("span event", []),
        MetricData metric => ("metric", metric.DataPoints),
        _ => ("data point", []),
    };

    /// <summary>Removes the list of children from a message's JSON. A metric has it one level down.</summary>
    private static List<Value> TakeChildren(ValueMap holder)
    {
        foreach ((string key, Value value) in holder)
        {
            if (value.TryGetList(out List<Value>? children) && IsChildList(key))
            {
                holder.Remove(key);
                return children;
            }

            if (value.TryGetMap(out ValueMap? data) && !data["dataPoints"].IsNull)
            {
                return TakeChildren(data);
            }
        }

        return [];
    }

    private static bool IsChildList(string key) =>
        key is "logRecords" or "spans" or "metrics" or "events" or "dataPoints"
        || key.StartsWith("resource", StringComparison.Ordinal)
        || key.StartsWith("scope", StringComparison.Ordinal);

    private static Value Simplify(Value json)
    {
        if (!json.TryGetMap(out ValueMap? message))
        {
            return json.TryGetList(out List<Value>? items) ? items.ConvertAll(Simplify) : json;
        }

        ValueMap plain = [];
        foreach ((string key, Value value) in message)
        {
            plain.SetAll(key switch
            {
                "resource" or "scope" => Simplify(value).AsMap(),
                "attributes" or "filteredAttributes" or "metadata" => new ValueMap { [key] = ToMap(value) },
                "body" => new ValueMap { [key] = Unwrap(value) },
                _ => new ValueMap { [key] = Simplify(value) },
            });
        }

        return plain;
    }

    private static ValueMap ToMap(Value pairs)
    {
        ValueMap map = [];
        foreach (ValueMap pair in ItemsOf(pairs).Select(item => item.AsMap()))
        {
            map.Append(pair["key"].Reference as string ?? "", Unwrap(pair["value"]));
        }

        return map;
    }

    private static Value Unwrap(Value anyValue) => (anyValue.Reference as ValueMap)?.FirstOrDefault() switch
    {
        ("intValue", var digits) => long.Parse(digits.AsString(), CultureInfo.InvariantCulture),
        ("arrayValue", var array) => ItemsOf(array.AsMap()["values"]).ConvertAll(Unwrap),
        ("kvlistValue", var list) => ToMap(list.AsMap()["values"]),
        ("bytesValue", _) => anyValue,
        var other => other?.Value ?? Value.Null,
    };

    private static List<Value> ItemsOf(Value list) => list.Reference as List<Value> ?? [];
}
