using System.Globalization;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Metrics;

/// <summary>Writes samples in the Prometheus text format, with numbers as Go's client library writes them.</summary>
internal sealed class PrometheusWriter(TextWriter writer)
{
    private static readonly EqualityComparer<Row> SameSeries = EqualityComparer<Row>.Create(
        static (left, right) => left?.Name == right?.Name && left?.TellingLabels == right?.TellingLabels,
        static row => HashCode.Combine(row.Name, row.TellingLabels));

    public bool WritesTimestamps { get; init; }

    /// <summary>Whether each sample has a label that names its program.</summary>
    public bool WritesProgramLabel { get; init; }

    public static string Label(string name, string value) => $"{name}=\"{Escape(value).Replace("\"", "\\\"")}\"";

    public void Write(IEnumerable<MetricSample> samples) => Write(samples.Select(sample => RowOf(sample, null)));

    /// <summary>Writes several programs' samples as mtail does.</summary>
    public void Write(IEnumerable<(string Program, MetricSample Sample)> samples) =>
        Write(samples.Select(entry => RowOf(entry.Sample, entry.Program)));

    private void Write(IEnumerable<Row> unsorted)
    {
        // Two metrics may be exported under one name. Of two samples of the same series, the first stays.
        List<Row> rows = [.. unsorted.Distinct(SameSeries)];
        rows.Sort(Compare);
        string? family = null;
        foreach (Row row in rows)
        {
            if (row.Name != family)
            {
                family = row.Name;
                WriteHeading(row);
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

    private Row RowOf(MetricSample sample, string? program)
    {
        // A sample would keep its labels once asked for them, and there may be a million samples.
        List<Pair> labels = [];
        foreach ((string key, string value) in LabelStack.Decode(sample.Metric.Keys, sample.Key))
        {
            labels.Add(new Pair(key, value));
        }

        if (WritesProgramLabel && program is not null)
        {
            labels.Add(new Pair(PrometheusNames.ProgramLabel, program));
        }

        labels.Sort((left, right) => string.CompareOrdinal(left.Key, right.Key));
        string name = PrometheusNames.OfMetric(sample.Name);
        string joined = Join(labels);

        // To Prometheus, an empty label is no label.
        string telling = labels.RemoveAll(label => label.Value.Length == 0) > 0 ? Join(labels) : joined;
        return new Row(name, joined, telling, sample, program);
    }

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

    private static string Join(List<Pair> labels) =>
        string.Join(',', labels.ConvertAll(label => Label(PrometheusNames.OfLabel(label.Key), label.Value)));

    private static string Escape(string text) => text.Replace(@"\", @"\\").Replace("\n", @"\n");

    private void WriteHeading(Row row)
    {
        if (row.Program is not null)
        {
            writer.Write($"# HELP {row.Name} defined at {Escape(row.Program)}:{row.Sample.Metric.Position}\n");
        }

        writer.Write($"# TYPE {row.Name} {TypeOf(row.Sample.Kind)}\n");
    }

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

    private sealed record Pair(string Key, string Value);

    private sealed record Row(string Name, string Labels, string TellingLabels, MetricSample Sample, string? Program);
}
