namespace Rulec.Benchmarks.Workloads;

internal static class AllWorkloads
{
    private static readonly Workload[] Workloads =
    [
        .. DataPrepperWorkloads.All,
        .. OttlWorkloads.All,
        .. TqlWorkloads.All,
        .. BeTraceWorkloads.All,
    ];

    public static IEnumerable<T> OfKind<T>()
        where T : Workload => Workloads.OfType<T>();
}
