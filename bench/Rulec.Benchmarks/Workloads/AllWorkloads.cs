namespace Rulec.Benchmarks.Workloads;

internal static class AllWorkloads
{
    public static IReadOnlyList<Workload> All { get; } =
    [
        .. DataPrepperWorkloads.All,
        .. MtailWorkloads.All,
        .. OttlWorkloads.All,
        .. TqlWorkloads.All,
        .. BeTraceWorkloads.All,
    ];
}
