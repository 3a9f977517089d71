using Rulec.Runtime.Otlp;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>A span with all its fields, where a run keeps only those that the rule reads.</summary>
internal sealed record WholeSpan(SpanData Data, string Service, long Line);

internal static class WholeTraces
{
    /// <summary>The spans of each trace, by the id that a run prints, in the order of the input.</summary>
    public static OrderedDictionary<string, WholeSpan[]> Read(RunSession session)
    {
        OrderedDictionary<string, WholeSpan[]> traces = [];
        Dictionary<SpanData, WholeSpan> spans = [];
        var gatherer = new TraceGatherer(long.MaxValue, Keep);
        RequestReader.ReadAll(session, new Interest([], [Signal.Traces]), (read, at) =>
        {
            // The reader uses its objects again.
            var request = OtlpRequest.FromJson(read.Encode(OtlpEncoding.Json), session.Limits);
            foreach (ResourceData resource in request.Resources)
            {
                string service = resource.Attributes["service.name"].Reference as string ?? "";
                foreach (SpanData span in resource.Scopes.SelectMany(scope => scope.Spans))
                {
                    spans[span] = new WholeSpan(span, service, at.Line);
                    gatherer.TryAdd(span);
                }
            }
        });
        gatherer.Flush();
        return traces;

        void Keep(GatheredTrace trace) =>
            traces[TraceJudge.IdOf(trace)] = [.. trace.Spans.Select(span => spans[span])];
    }
}
