using Rulec.Runtime.Otlp;
using Rulec.Runtime.Rules;
using Rulec.Telemetry;

namespace Rulec.Tooling.Requests;

/// <summary>What rules want of the requests in a file.</summary>
/// <param name="Paths">The fields to decode.</param>
/// <param name="Signals">The signals that they are for.</param>
internal sealed record Interest(IReadOnlyList<FieldPath> Paths, Signal[] Signals)
{
    public static Interest Of(RuleDescription rule)
    {
        FieldPath[] paths = [.. rule.Reads, .. rule.Writes];
        return new Interest(paths, SignalFinder.NamedBy(paths, rule.Level));
    }

    public OtlpRequest CreateRequest(RuleLimits limits)
    {
        var request = new OtlpRequest(limits);
        request.Decode(Paths, []);
        return request;
    }
}
