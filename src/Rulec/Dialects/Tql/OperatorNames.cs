using Rulec.Diagnostics;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Tql;

/// <summary>Tenzir's operators: those that Rulec runs, and why the others are left out.</summary>
internal static class OperatorNames
{
    private const string Connector = "it is a connector, a format or a part of a Tenzir node";
    private const string AcrossEvents = "it works on windows, batches or schemas of events";
    private const string Ocsf = "it needs the schemas of OCSF, which Rulec does not have";
    private const string Scheduling = "it schedules or routes whole pipelines";

    private static readonly string[] Supported = [.. OperatorSummary.All.Select(summary => summary.Name)];

    private static readonly string[] ConnectorPrefixes =
    [
        "from_", "to_", "load_", "save_", "read_", "write_", "accept_", "serve_", "compress", "decompress",
        "context_", "context::", "package_", "package::", "pipeline_", "pipeline::", "chart_",
    ];

    public static bool IsSupported(string name) => Supported.Contains(name);

    public static bool IsKnown(string name) => IsSupported(name) || ReasonToOmit(name) is not null;

    /// <summary>Whether a name with <c>::</c> is one of Tenzir's own, and not a package's.</summary>
    public static bool IsOfTenzirModule(string name) =>
        PackageCatalog.PackageOf(name) is "context" or "ocsf" or "package" or "pipeline";

    /// <summary>Whether a rule that starts with a call of this name is an expression.</summary>
    public static bool IsAlsoFunction(string name) =>
        name is "replace" or "slice" or "drop_null_fields" or "sort" or "reverse";

    /// <summary>Whether a statement that starts as <c>name - 1</c> does is arithmetic on a field.</summary>
    public static bool IsAlsoField(string name) => name is "batch" or "rare" or "reverse" or "sort" or "tail" or "top";

    public static void ReportUnsupported(string name, SourceSpan span, DiagnosticBag diagnostics)
    {
        bool isConnector = Array.Exists(ConnectorPrefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        bool isOfOcsf = name.StartsWith("ocsf_", StringComparison.Ordinal) || PackageCatalog.PackageOf(name) == "ocsf";
        if ((isConnector ? Connector : isOfOcsf ? Ocsf : ReasonToOmit(name)) is { } reason)
        {
            ReportOutOfScope($"'{name}'", reason, span, diagnostics);
        }
        else
        {
            diagnostics.Error(
                DiagnosticCode.UnknownName, span, $"unknown operator '{name}'", Spelling.Suggest(name, Supported));
        }
    }

    public static void ReportOutOfScope(string what, string reason, SourceSpan span, DiagnosticBag diagnostics) =>
        diagnostics.Error(
            DiagnosticCode.NotSupported,
            span,
            $"{what} is out of scope: {reason}",
            "Rulec runs the operators that transform one stream of events; the host gets and delivers them");

    private static string? ReasonToOmit(string name) => name switch
    {
        "window" or "group" or "measure" or "sample" or "taste" or "repeat" or "assert_throughput" => AcrossEvents,
        "every" or "cron" or "fork" or "fork_merge" or "merge" or "each" or "parallel" or "load_balance" or "strict"
            or "unordered" or "local" or "remote" or "buffer" or "cache" or "delay" or "throttle" => Scheduling,
        "to" or "import" or "export" or "publish" or "subscribe" or "serve" or "http" or "api" or "shell" or "python"
            or "sigma" or "yara" or "dns_lookup" or "ai_prompt" or "diagnostics" or "metrics" or "fields" or "files"
            or "nics" or "openapi" or "partitions" or "plugins" or "processes" or "schemas" or "sockets"
            or "version" => Connector,
        _ => null,
    };
}
