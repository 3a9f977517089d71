using System.Buffers.Binary;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;

namespace Rulec.Tooling.Requests;

/// <summary>What a BeTrace rule, and the signal that it prints, need of a span.</summary>
/// <param name="Id">The span's id, or 0 if it has none.</param>
/// <param name="Name">Its name.</param>
/// <param name="Attributes">Null for none, the value if the rule reads one key, or else an array by key.</param>
internal readonly record struct SlimSpan(ulong Id, string Name, Value Attributes);

/// <summary>
/// Gathers the spans of requests. They wait until the input ends, so their size is most of what they cost: the usual
/// one is no object at all.
/// </summary>
internal sealed class SlimGatherer(RuleDescription rule, long maxBytes, Action<GatheredTrace> handOver)
    : TraceGatherer<SlimSpan>(maxBytes, handOver)
{
    private readonly FieldKey[] _keys = [.. KeysOf(rule).Select(key => new FieldKey(key))];

    public static Interest InterestOf(RuleDescription rule) => new(
        [
            new FieldPath("span.trace_id"),
            new FieldPath("span.span_id"),
            new FieldPath("span.name"),
            .. KeysOf(rule).Select(key => new FieldPath("span.attributes", key)),
        ],
        [Signal.Traces]);

    /// <summary>Adds each span to its trace, and gives the number of those that have no trace id.</summary>
    public int Add(OtlpRequest request)
    {
        int strays = 0;
        foreach (ScopeData scope in request.Resources.SelectMany(resource => resource.Scopes))
        {
            foreach (SpanData span in scope.Spans)
            {
                strays += TryAdd(span) ? 0 : 1;
            }
        }

        return strays;
    }

    protected override SlimSpan Hold(SpanData span)
    {
        BinaryPrimitives.TryReadUInt64BigEndian(span.SpanId, out ulong id);
        if (span.Attributes.Count == 0)
        {
            return new SlimSpan(id, span.Name, Value.Null);
        }

        if (_keys is [FieldKey only] && span.Attributes[only] is { IsNull: false } value)
        {
            return new SlimSpan(id, span.Name, value);
        }

        var values = new Value?[_keys.Length];
        for (int key = 0; key < values.Length; key++)
        {
            values[key] = span.Attributes.IndexOf(_keys[key]) is >= 0 and int index
                ? span.Attributes.ValueAt(index)
                : default(Value?);
        }

        return new SlimSpan(id, span.Name, new Value(values, ValueKind.Opaque));
    }

    protected override SpanData Restore(SlimSpan span)
    {
        var restored = new SpanData { Name = span.Name, SpanId = span.Id == 0 ? [] : new byte[OtlpIds.SpanLength] };
        BinaryPrimitives.TryWriteUInt64BigEndian(restored.SpanId, span.Id);
        if (span.Attributes.Reference is Value?[] values)
        {
            for (int key = 0; key < values.Length; key++)
            {
                if (values[key] is { } value)
                {
                    restored.Attributes.Append(_keys[key].Name, value);
                }
            }
        }
        else if (!span.Attributes.IsNull)
        {
            restored.Attributes.Append(_keys[0].Name, span.Attributes);
        }

        return restored;
    }

    /// <summary>The attributes that a rule reads.</summary>
    public static IEnumerable<string> KeysOf(RuleDescription rule) =>
        rule.Reads.Where(path => path.Root == Spans.AttributesRoot).Select(path => path.Keys[0]).Distinct();
}
