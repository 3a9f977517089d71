using Rulec.Compiling;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;
using static System.FormattableString;

namespace Rulec.Tooling.Playing;

/// <summary>Shows what each log line does to an mtail program's metrics, and the metrics at the end.</summary>
internal sealed class LinePlay(AnalyzedRule program, Recording recording)
{
    private readonly CompiledRule _rule = recording.Watch(program);
    private ValueMap _series = [];

    public void Run()
    {
        Begin();
        try
        {
            new MtailDriver().Run(_rule, recording.OpenSession(Record));
        }
        finally
        {
            RecordMetrics();
        }
    }

    private static string[] LabelsOf(MetricSample sample) =>
        [.. sample.Labels.Select(label => Bounds.Cut(PrometheusWriter.Label(label.Key, label.Value)))];

    private static Value ValueOf(MetricSample sample) =>
        double.IsInteger(sample.Value) && Math.Abs(sample.Value) < long.MaxValue
            ? (Value)(long)sample.Value
            : (Value)sample.Value;

    private static MetricRow ToRow(MetricSample sample) => new(
        Bounds.Cut(sample.Name),
        sample.Kind,
        LabelsOf(sample),
        ValueOf(sample).ToString().Trim('"'),
        [
            .. sample.Buckets
                .Where((bucket, index) => index < Bounds.Buckets || double.IsPositiveInfinity(bucket.UpperBound))
                .Select(bucket => new Bucket(GoFloats.Format(bucket.UpperBound), bucket.Count)),
        ]);

    /// <summary>Runs any <c>begin</c> blocks, whose steps belong to no line.</summary>
    private void Begin()
    {
        var context = new Context();
        _rule.Metrics.Begin(context);
        _series = TakeSeries();
        Visit visit = recording.TakeVisit(context);
        if (visit.Failures.Count > 0)
        {
            recording.Add(new Item("begin", "", Line: 0, Outcome.Failed), visit);
        }
    }

    private void Record(FinishedItem finished)
    {
        Visit visit = recording.TakeVisit(finished.Context);
        Outcome outcome = visit.HasFailed ? Outcome.Failed
            : visit.Steps.Any(HasEffect) ? Outcome.Matched
            : Outcome.Unmatched;
        var item = new Item(Invariant($"line {finished.Line}"), $"{finished.Context.Line}", finished.Line, outcome);

        // A snapshot costs as much as all the series, so they end with the lines that can be shown.
        if (outcome != Outcome.Unmatched && recording.HasRoomFor(Outcome.Matched) && recording.HasRoomFor(outcome))
        {
            (ValueMap before, _series) = (_series, TakeSeries());
            item = item with { Diffs = [Diff.Between(before, _series)] };
        }

        recording.Add(item, visit);

        static bool HasEffect(Step step) => step is { Depth: 0, Value: not "false" };
    }

    private ValueMap TakeSeries()
    {
        ValueMap series = [];
        foreach (MetricSample sample in _rule.Metrics.Snapshot())
        {
            string labels = sample.Labels.Count == 0 ? "" : $"{{{string.Join(',', LabelsOf(sample))}}}";
            if (sample.Buckets is [.., (_, long count)])
            {
                series.Append($"{sample.Name}_count{labels}", count);
            }

            string name = sample.Kind == MetricKind.Histogram ? $"{sample.Name}_sum" : sample.Name;
            series.Append(name + labels, ValueOf(sample));
        }

        return series;
    }

    private void RecordMetrics()
    {
        IReadOnlyList<MetricSample> samples = _rule.Metrics.Snapshot();
        recording.Metrics =
        [
            .. samples.Take(Bounds.Metrics).Select(ToRow)
                .GroupBy(row => row.Name)
                .SelectMany(rows => rows.OrderBy(row => string.Join(',', row.Labels), StringComparer.Ordinal)),
        ];
        if (samples.Count > Bounds.Metrics)
        {
            recording.Warn(Invariant($"The table shows {Bounds.Metrics:N0} of {samples.Count:N0} series."));
        }
    }
}
