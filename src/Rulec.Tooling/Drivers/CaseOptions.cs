using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Tooling.Cases;

namespace Rulec.Tooling.Drivers;

/// <summary>Which options a case may have, and those that are about a deployed file.</summary>
internal static class CaseOptions
{
    private const string PipelineKey = "pipeline";
    private const string VersionKey = "ottl_version";

    public static CompileOptions Apply(CompileOptions options, RuleCase ruleCase)
    {
        WarnOfUnknown(ruleCase);
        return options with
        {
            Dialect = ruleCase.Dialect,
            Pipeline = ruleCase.Option(PipelineKey, ValueKind.String)?.AsString(),
            OttlVersion = ruleCase.Option(VersionKey, ValueKind.String)?.AsString() switch
            {
                null or "0" => 0,
                "1" => 1,
                _ => throw new InvalidDataException($"'{VersionKey}' takes \"0\" or \"1\""),
            },
            Signal = ruleCase.Dialect == Dialect.Ottl ? SignalOf(ruleCase.Input) : Signal.None,
        };
    }

    private static string[] KnownTo(Dialect dialect) => dialect switch
    {
        Dialect.Ottl => ["context", "error_mode", "kind", "signal", PipelineKey, VersionKey],
        Dialect.DataPrepper => ["tags", "metadata", "event_type", PipelineKey],
        Dialect.Mtail => ["filename", "timezone", "year", "timestamps"],
        _ => [],
    };

    private static void WarnOfUnknown(RuleCase ruleCase)
    {
        string[] known = KnownTo(ruleCase.Dialect);
        ValueMap given = ruleCase.Fields["options"].TryGetMap(out ValueMap? map) ? map : [];
        foreach (string name in given.Select(option => option.Key).Except(known))
        {
            string advice = Spelling.Suggest(name, known) is { } suggestion ? $"; {suggestion}" : "";
            ruleCase.Warn(
                ruleCase.At, $"{Languages.NameOf(ruleCase.Dialect)} has no option '{name}', so it is ignored{advice}");
        }
    }

    private static Signal SignalOf(Value request) =>
        (request.TryGetMap(out ValueMap? fields) ? fields.FirstOrDefault().Key : null) switch
        {
            "resourceLogs" or "resource_logs" => Signal.Logs,
            "resourceSpans" or "resource_spans" => Signal.Traces,
            "resourceMetrics" or "resource_metrics" => Signal.Metrics,
            _ => Signal.None,
        };
}
