using Rulec.Runtime.Metrics;

namespace Rulec.Tooling.Tailing;

/// <summary>A metric of a program as it stood between two lines. Unlike a sample, it keeps an Int exact.</summary>
internal sealed record MetricCopy(string Program, Metric Metric, (string Key, Series Series)[] Series)
{
    /// <summary>Copies every metric that is not hidden, by name.</summary>
    public static IEnumerable<MetricCopy> OfAll(ProgramSet programs)
    {
        List<MetricCopy> copies = [];
        foreach (TailedProgram program in programs.All)
        {
            if (program.Rule is { Host: var host })
            {
                lock (host.Gate)
                {
                    host.Metrics.SweepIfDue();
                    copies.AddRange(
                        from metric in host.Metrics.Declared
                        where !metric.IsHidden
                        select new MetricCopy(program.Name, metric, [.. metric.AllSeries.Select(Copy)]));
                }
            }
        }

        return copies.OrderBy(copy => copy.Metric.Name, StringComparer.Ordinal);

        static (string, Series) Copy(KeyValuePair<string, Series> series) => (series.Key, series.Value.Copy());
    }
}
