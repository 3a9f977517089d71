namespace Rulec.Benchmarks.Workloads;

internal static class DataPrepperWorkloads
{
    private static readonly CompileOptions Options = new() { Dialect = Dialect.DataPrepper };

    private static readonly FieldKey Status = new("status");
    private static readonly FieldKey Method = new("method");
    private static readonly FieldKey Level = new("level");
    private static readonly FieldKey Service = new("service");
    private static readonly FieldKey Name = new("name");

    public static IEnumerable<Workload> All =>
    [
        new PredicateWorkload("dataprepper range", "/status >= 200 and /status < 300", Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context => context.Event[Status].TryGetInt(out long status) && status is >= 200 and < 300,
        },
        new PredicateWorkload("dataprepper nested", """/service/name == "checkout" and /method != "GET" """, Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Service].TryGetMap(out ValueMap? service)
                && service[Name].TryGetString(out string? name) && name == "checkout"
                && !(context.Event[Method].TryGetString(out string? method) && method == "GET"),
        },
        new PredicateWorkload("dataprepper set", """/level in {"WARN", "ERROR", "FATAL"}""", Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context =>
                context.Event[Level].TryGetString(out string? level) && level is "WARN" or "ERROR" or "FATAL",
        },
    ];
}
