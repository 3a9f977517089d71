using Rulec.Benchmarks.Peers;

namespace Rulec.Benchmarks.Workloads;

internal static class DataPrepperWorkloads
{
    private static readonly CompileOptions Options = new() { Dialect = Dialect.DataPrepper };

    private static readonly FieldKey Status = new("status");
    private static readonly FieldKey Method = new("method");
    private static readonly FieldKey Level = new("level");
    private static readonly FieldKey Service = new("service");
    private static readonly FieldKey Name = new("name");
    private static readonly FieldKey Path = new("path");
    private static readonly FieldKey Bytes = new("bytes");
    private static readonly FieldKey Duration = new("duration_ms");

    public static IEnumerable<Workload> All =>
    [
        new PredicateWorkload("dataprepper range", "/status >= 200 and /status < 300", Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Status].TryGetInt(out long status) && status is >= 200 and < 300,
            ForPeers = new PeerRule("Status >= 200 && Status < 300", "Status >= 200 and Status < 300")
            {
                Typed = "/status >= 200 and /status < 300",
                Lambda = static item => item.Status >= 200 && item.Status < 300,
            },
        },
        new PredicateWorkload("dataprepper nested", """/service/name == "checkout" and /method != "GET" """, Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Service].TryGetMap(out ValueMap? service)
                && service[Name].TryGetString(out string? name) && name == "checkout"
                && !(context.Event[Method].TryGetString(out string? method) && method == "GET"),
            ForPeers = new PeerRule(
                "Service == \"checkout\" && Method != \"GET\"", "Service = 'checkout' and Method <> 'GET'")
            {
                Typed = """/service == "checkout" and /method != "GET" """,
                Lambda = static item => item.Service == "checkout" && item.Method != "GET",
            },
        },
        new PredicateWorkload("dataprepper set", """/level in {"WARN", "ERROR", "FATAL"}""", Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Level].TryGetString(out string? level) && level is "WARN" or "ERROR" or "FATAL",
            ForPeers = new PeerRule(
                "Level == \"WARN\" || Level == \"ERROR\" || Level == \"FATAL\"",
                "Level = 'WARN' or Level = 'ERROR' or Level = 'FATAL'")
            {
                Typed = """/level in {"WARN", "ERROR", "FATAL"}""",
                Lambda = static item => item.Level is "WARN" or "ERROR" or "FATAL",
            },
        },
        new PredicateWorkload("dataprepper arithmetic", "/bytes * 8 > /duration_ms * 200", Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Bytes].TryGetInt(out long bytes) && context.Event[Duration].TryGetInt(out long duration)
                && bytes * 8 > duration * 200,
            ForPeers = new PeerRule("Bytes * 8 > Duration * 200", "Bytes * 8 > Duration * 200")
            {
                Typed = "/bytes * 8 > /duration * 200",
                Lambda = static item => item.Bytes * 8 > item.Duration * 200,
            },
        },
        new PredicateWorkload("dataprepper prefix", """startsWith(/path, "/api/") and /duration_ms > 500""", Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Path].TryGetString(out string? path) && path.StartsWith("/api/", StringComparison.Ordinal)
                && context.Event[Duration].TryGetInt(out long duration) && duration > 500,
        },
    ];
}
