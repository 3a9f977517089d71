using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;

namespace Rulec.Tooling.Requests;

/// <summary>Takes from requests what a BeTrace rule, and the signal that it prints, need of their spans.</summary>
internal sealed class TraceSpans(RuleDescription rule)
{
    public Interest Interest { get; } = new(
        [
            new FieldPath("span.trace_id"),
            new FieldPath("span.span_id"),
            new FieldPath("span.name"),
            .. rule.Reads.Where(path => path.Root == Spans.AttributesRoot)
                .Select(path => new FieldPath("span.attributes", path.Keys)),
        ],
        [Signal.Traces]);

    private FieldKey[] Keys =>
        field ??= [.. Interest.Paths.SelectMany(path => path.Keys).Distinct().Select(key => new FieldKey(key))];

    /// <summary>Adds each span to its trace, and gives the number of those that have no trace id.</summary>
    public int Gather(OtlpRequest request, TraceGatherer gatherer)
    {
        int strays = 0;
        foreach (ScopeData scope in request.Resources.SelectMany(resource => resource.Scopes))
        {
            foreach (SpanData span in scope.Spans)
            {
                strays += gatherer.TryAdd(Copy(span)) ? 0 : 1;
            }
        }

        return strays;
    }

    // The request reads its next spans into the same objects.
    private SpanData Copy(SpanData span)
    {
        var copy = new SpanData { TraceId = span.TraceId, SpanId = span.SpanId, Name = span.Name };
        foreach (FieldKey key in Keys)
        {
            if (span.Attributes.IndexOf(key) is >= 0 and int index)
            {
                copy.Attributes.Append(key.Name, span.Attributes.ValueAt(index));
            }
        }

        return copy;
    }
}
