using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;

namespace Rulec.Tooling.Tailing;

/// <summary>Finds what would stop one program's metrics from being served beside those of others.</summary>
internal static class ExportConflicts
{
    public static IEnumerable<string> Errors(
        CompiledRule rule, IEnumerable<(string Name, CompiledRule Rule)> others, bool emitsProgramLabel) =>
    [
        .. from metric in Exported(rule)
           where emitsProgramLabel && metric.Keys.Contains(PrometheusNames.ProgramLabel)
           select $"'{metric.Name}' has the key 'prog', which is the program's label unless -emit_prog_label=false",
        .. from pair in Namesakes(rule, others)
           where pair.Own.Kind != pair.Other.Kind
           select $"'{pair.Own.Name}' is a {KindOf(pair.Own)} here, but a {KindOf(pair.Other)} in {pair.Program}",
        .. from program in others
           from name in PartsOf(rule).Intersect(NamesOf(program.Rule))
               .Union(NamesOf(rule).Intersect(PartsOf(program.Rule)))
           select $"'{name}' is also exported by {program.Name}, and one of the two is a part of a histogram",
    ];

    public static IEnumerable<string> Warnings(
        CompiledRule rule, IEnumerable<(string Name, CompiledRule Rule)> others, bool emitsProgramLabel) =>
        from pair in Namesakes(rule, others)
        where !emitsProgramLabel && pair.Own.Keys.ToHashSet().SetEquals(pair.Other.Keys)
        select $"'{pair.Own.Name}' is in {pair.Program} too; of samples with the same labels, only one is served";

    public static IEnumerable<Metric> Exported(CompiledRule rule) =>
        rule.Host.Metrics.Declared.Where(metric => metric.IsExported);

    private static IEnumerable<string> NamesOf(CompiledRule rule) =>
        Exported(rule).Select(metric => PrometheusNames.OfMetric(metric.Name));

    private static IEnumerable<string> PartsOf(CompiledRule rule) =>
        Exported(rule).SelectMany(metric => PrometheusNames.OfParts(metric.Name, metric.Kind == MetricKind.Histogram));

    private static IEnumerable<(Metric Own, Metric Other, string Program)> Namesakes(
        CompiledRule rule, IEnumerable<(string Name, CompiledRule Rule)> others) =>
        from program in others
        from other in Exported(program.Rule)
        join own in Exported(rule) on PrometheusNames.OfMetric(other.Name) equals PrometheusNames.OfMetric(own.Name)
        select (own, other, program.Name);

    private static string KindOf(Metric metric) => EnumNames.Of(metric.Kind);
}
