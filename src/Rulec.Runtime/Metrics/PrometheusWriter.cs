using System.Globalization;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Metrics;

/// <summary>Writes samples in the Prometheus text format, with numbers as Go's client library writes them.</summary>
internal sealed class PrometheusWriter(TextWriter writer)
{
    public bool WritesTimestamps { get; init; }

    public void Write(IEnumerable<MetricSample> samples)
    {
        List<Row> rows = [.. samples.Select(RowOf)];
        rows.Sort(Compare);
        string? family = null;
        foreach (Row row in rows)
        {
            if (row.Name != family)
            {
                family = row.Name;
                writer.Write($"# TYPE {family} {TypeOf(row.Sample.Kind)}\n");
            }

            if (row.Sample.Kind == MetricKind.Histogram)
            {
                WriteHistogram(row);
            }
            else
            {
                WriteLine(row, suffix: "", row.Labels, row.Sample.Value);
            }
        }
    }

    private static Row RowOf(MetricSample sample) =>
        new(PrometheusNames.OfMetric(sample.Name), LabelsOf(sample), sample);

    private static int Compare(Row left, Row right)
    {
        int order = string.CompareOrdinal(left.Name, right.Name);
        return order != 0 ? order : string.CompareOrdinal(left.Labels, right.Labels);
    }

    private static string TypeOf(MetricKind kind) => kind switch
    {
        MetricKind.Counter => "counter",
        MetricKind.Histogram => "histogram",
        _ => "gauge",
    };

    private static string LabelsOf(MetricSample sample) => string.Join(
        ',',
        sample.Labels
            .OrderBy(label => label.Key, StringComparer.Ordinal)
            .Select(label => Label(PrometheusNames.OfLabel(label.Key), label.Value)));

    private static string Label(string name, string value) =>
        $"{name}=\"{value.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("\n", @"\n")}\"";

    private void WriteHistogram(Row row)
    {
        string before = row.Labels.Length == 0 ? "" : $"{row.Labels},";
        foreach ((double bound, long count) in row.Sample.Buckets)
        {
            WriteLine(row, "_bucket", before + Label(PrometheusNames.BucketLabel, GoFloats.Format(bound)), count);
        }

        WriteLine(row, "_sum", row.Labels, row.Sample.Value);
        WriteLine(row, "_count", row.Labels, row.Sample.Buckets[^1].Count);
    }

    private void WriteLine(Row row, string suffix, string labels, double value)
    {
        writer.Write(row.Name);
        writer.Write(suffix);
        writer.Write(labels.Length == 0 ? " " : $"{{{labels}}} ");
        writer.Write(GoFloats.Format(value));
        if (WritesTimestamps)
        {
            writer.Write(' ');
            writer.Write(row.Sample.Timestamp.ToUnixTimeMilliseconds().ToString(CultureInfo.InvariantCulture));
        }

        writer.Write('\n');
    }

    private sealed record Row(string Name, string Labels, MetricSample Sample);
}
