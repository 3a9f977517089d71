using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tooling.Requests;

namespace Rulec.Tooling.Running;

internal static class OtlpInput
{
    /// <summary>Reads one request. OTLP allows unknown fields, so JSON of another kind gets only a warning.</summary>
    public static OtlpRequest Read(ReadOnlySpan<byte> json, InputPosition at, RunSession session)
    {
        var request = OtlpRequest.FromJson(json, session.Limits);
        if (request.Signal == Signal.None && new ForeignJson(json, session.Limits).HoldsData)
        {
            session.OddInput(at, "no rule sees this: OTLP/JSON has resourceLogs, resourceSpans or resourceMetrics");
        }

        return request;
    }
}
