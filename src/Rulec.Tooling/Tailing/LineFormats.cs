using System.Net;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;
using static System.FormattableString;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// The formats in which mtail writes a line for each series. Labels come from logs, so a character that would end a
/// field or a line of the format becomes <c>_</c>.
/// </summary>
internal static class LineFormats
{
    public static string HostName => field ??= Dns.GetHostName();

    public static IEnumerable<string> Graphite(Reading reading, string prefix)
    {
        string path = Without(" \t", $"{prefix}{reading.Program}.{Flatten(reading, '.')}");
        if (reading.Metric.Kind == MetricKind.Histogram)
        {
            IEnumerable<string> bounds = reading.Metric.Bounds.Select(bound => GoFloats.Format(bound)).Append("inf");
            foreach ((string bound, long count) in bounds.Zip(reading.BucketCounts))
            {
                yield return Invariant($"{path}.bin_{bound} {count} {reading.Seconds}\n");
            }

            yield return Invariant($"{path}.count {reading.Series.Integer} {reading.Seconds}\n");
        }

        yield return Invariant($"{path} {reading.Value} {reading.Seconds}\n");
    }

    /// <summary>A datagram, which needs no line break.</summary>
    public static string Statsd(Reading reading, string prefix)
    {
        string type = reading.Metric.Kind switch
        {
            MetricKind.Counter => "c",
            MetricKind.Gauge => "g",
            MetricKind.Timer => "ms",
            _ => "",
        };
        return $"{Without(":|", $"{prefix}{reading.Program}.{Flatten(reading, '.')}")}:{reading.Value}|{type}";
    }

    public static string Collectd(Reading reading, string prefix, TimeSpan interval)
    {
        string type = EnumNames.Of(reading.Metric.Kind == MetricKind.Timer ? MetricKind.Gauge : reading.Metric.Kind);
        string name = Without("\"\\", $"{HostName}/{prefix}mtail-{reading.Program}/{type}-{Flatten(reading, '-')}");
        return Invariant(
            $"PUTVAL \"{name}\" interval={(long)interval.TotalSeconds} {reading.Seconds}:{reading.Value}\n");
    }

    public static string Varz(Reading reading, bool hasProgramLabel)
    {
        string[] labels =
        [
            .. reading.Labels.Select(label => $"{label.Key}={label.Value}").Order(StringComparer.Ordinal),
            .. hasProgramLabel ? [$"{PrometheusNames.ProgramLabel}={reading.Program}"] : Array.Empty<string>(),
            $"instance={HostName}",
        ];
        return $"{reading.Metric.Name}{{{string.Join(',', labels)}}} {reading.Value}\n";
    }

    /// <summary>
    /// The name, and then the key and the value of each label, with a separator that none of those has.
    /// </summary>
    private static string Flatten(Reading reading, char separator)
    {
        IEnumerable<string> parts = reading.Labels
            .SelectMany(label => new[] { label.Key, label.Value })
            .Select(part => part.Replace(separator, '_'));
        return string.Join(separator, parts.Prepend(reading.Metric.Name));
    }

    private static string Without(string reserved, string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || reserved.Contains(letter) ? '_' : letter));
}
