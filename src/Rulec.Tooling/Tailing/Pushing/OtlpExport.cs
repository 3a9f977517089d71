using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Time;
using Rulec.Telemetry;

namespace Rulec.Tooling.Tailing;

/// <summary>Writes readings as an OTLP request, with a scope for each program.</summary>
/// <param name="resource">The attributes of the resource.</param>
/// <param name="usesLineTimes">Whether a point has the time of its last line, and not that of the push.</param>
/// <param name="clock">The clock. The totals start when this is made.</param>
internal sealed class OtlpExport(IReadOnlyDictionary<string, string> resource, bool usesLineTimes, TimeProvider clock)
{
    private readonly long _started = Instant.From(clock.GetUtcNow()).UnixNanoseconds;

    public byte[] ToProtobuf(IEnumerable<Reading> readings)
    {
        long now = Instant.From(clock.GetUtcNow()).UnixNanoseconds;
        var request = OtlpRequest.FromJson("""{"resourceMetrics":[{}]}""");
        ResourceData only = request.Resources[0];
        AddAll(only.Attributes, resource);
        foreach (IGrouping<string, Reading> program in readings.GroupBy(reading => reading.Program))
        {
            var scope = new ScopeData { Name = program.Key };
            only.Scopes.Add(scope);
            foreach (IGrouping<Metric, Reading> series in program.GroupBy(reading => reading.Metric))
            {
                MetricData metric = Describe(series.Key, program.Key);
                metric.DataPoints.AddRange(series.Select(reading => PointOf(reading, now)));
                scope.Metrics.Add(metric);
            }
        }

        return request.ToProtobuf();
    }

    private static void AddAll(ValueMap attributes, IEnumerable<KeyValuePair<string, string>> pairs)
    {
        foreach ((string key, string value) in pairs)
        {
            attributes[key] = value;
        }
    }

    private static MetricData Describe(Metric metric, string program) => new()
    {
        Name = metric.Name,
        Description = $"{metric.Name} defined at {program}:{metric.Position}",
        Type = metric.Kind switch
        {
            MetricKind.Counter => MetricDataType.Sum,
            MetricKind.Histogram => MetricDataType.Histogram,
            _ => MetricDataType.Gauge,
        },
        AggregationTemporality = Temporality.Cumulative,
        IsMonotonic = metric.Kind == MetricKind.Counter,
    };

    private DataPointData PointOf(Reading reading, long now)
    {
        Series series = reading.Series;
        long time = usesLineTimes && series.Stamp > 0 ? series.Stamp : now;
        var point = new DataPointData { StartTimeUnixNano = Math.Min(_started, time), TimeUnixNano = time };
        AddAll(point.Attributes, reading.Labels);
        if (reading.Metric.Kind == MetricKind.Histogram)
        {
            (point.Count, point.Sum) = (series.Integer, series.Float);
            point.ExplicitBounds.AddRange(reading.Metric.Bounds);
            point.BucketCounts.AddRange(reading.BucketCounts);
        }
        else
        {
            point.Value = reading.Metric.Type == ValueKind.Int ? (Value)series.Integer : series.Float;
        }

        return point;
    }
}
