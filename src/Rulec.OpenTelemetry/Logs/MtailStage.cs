using System.Diagnostics.Metrics;
using System.Globalization;
using OpenTelemetry.Logs;
using Rulec.Runtime.Metrics;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;

namespace Rulec.Services.Logs;

/// <summary>Runs an mtail program on each line of each message, and publishes its metrics.</summary>
internal sealed class MtailStage : IStage<LogRecord>, IDisposable
{
    // Instruments outlive a version of the program, since the SDK allows only so many over the life of a process.
    private readonly Meter _meter = new(RuleCounters.MeterName);
    private readonly HashSet<(string Name, MetricKind Kind)> _published = [];
    private readonly RuleReport _report;
    private volatile CompiledRule _rule;

    public MtailStage(CompiledRule rule, RuleReport report)
    {
        _report = report;
        _rule = rule;
        Begin(rule);
        Publish(MetricsOf(rule));
    }

    public void Load(CompiledRule rule)
    {
        MetricStore metrics = MetricsOf(rule);
        lock (_rule.Host.Gate)
        {
            metrics.Inherit(_rule.Host.Metrics);
            Begin(rule);
            _rule = rule;
        }

        Publish(metrics);
    }

    public Verdict Process(LogRecord item, Workspace space)
    {
        Context context = space.Context;
        try
        {
            _report.Counters.Evaluated.Increment();
            context.FileName = item.CategoryName;
            Run(space.Draft.Message.AsMemory(), context);
            if (context.ErrorCount > 0)
            {
                _report.Failed(context.Errors[0]);
            }
        }
        catch (Exception exception)
        {
            _report.Failed(exception);
        }
        finally
        {
            space.EndRun();
        }

        return Verdict.Keep;
    }

    public void Dispose() => _meter.Dispose();

    // The interpreter declares the metrics when it builds the mutator.
    private static MetricStore MetricsOf(CompiledRule rule)
    {
        _ = rule.Mutator;
        return rule.Host.Metrics;
    }

    private static Measurement<double> Measure(MetricSample sample, double value, double? upperBound = null)
    {
        List<KeyValuePair<string, object?>> tags = [.. sample.Labels.Select(label => Tag(label.Key, label.Value))];
        if (upperBound is { } bound)
        {
            string text = double.IsInfinity(bound) ? "+Inf" : bound.ToString(CultureInfo.InvariantCulture);
            tags.Add(Tag(PrometheusNames.BucketLabel, text));
        }

        return new Measurement<double>(value, tags);

        static KeyValuePair<string, object?> Tag(string name, string text) => new(name, text);
    }

    private void Begin(CompiledRule rule)
    {
        try
        {
            var context = new Context();
            rule.Metrics.Begin(context);
            if (context.ErrorCount > 0)
            {
                _report.Failed(context.Errors[0]);
            }
        }
        catch (Exception exception)
        {
            _report.Failed(exception);
        }
    }

    private void Run(ReadOnlyMemory<char> message, Context context)
    {
        CompiledRule rule = EnterCurrent();
        try
        {
            long writes = rule.Host.Line.Writes;
            foreach (Range line in message.Span.Split('\n'))
            {
                context.Line = message[line].TrimEnd('\r');
                rule.Mutator(context);
            }

            if (rule.Host.Line.Writes != writes)
            {
                _report.Counters.Matched.Increment();
            }
        }
        finally
        {
            rule.Host.Gate.Exit();
        }
    }

    /// <summary>
    /// Takes the lock of the current version. One that has handed over its totals must not add to them.
    /// </summary>
    private CompiledRule EnterCurrent()
    {
        while (true)
        {
            CompiledRule rule = _rule;
            rule.Host.Gate.Enter();
            if (rule == _rule)
            {
                return rule;
            }

            rule.Host.Gate.Exit();
        }
    }

    private List<MetricSample> Snapshot(string name, MetricKind kind)
    {
        CompiledRule rule = EnterCurrent();
        try
        {
            return rule.Host.Metrics.Snapshot(name).FindAll(sample => sample.Kind == kind);
        }
        finally
        {
            rule.Host.Gate.Exit();
        }
    }

    private void Publish(MetricStore metrics)
    {
        foreach (Metric metric in metrics.Declared)
        {
            if (metric.IsExported && _published.Add((metric.Name, metric.Kind)))
            {
                Publish(metric.Name, metric.Kind);
            }
        }
    }

    private void Publish(string name, MetricKind kind)
    {
        switch (kind)
        {
            case MetricKind.Counter:
                _meter.CreateObservableCounter(name, Values);
                break;
            case MetricKind.Histogram:
                // .NET has no observable histogram, so it goes in the parts that Prometheus knows.
                _meter.CreateObservableCounter($"{name}_sum", Values);
                _meter.CreateObservableCounter($"{name}_count", Counts);
                _meter.CreateObservableCounter($"{name}_bucket", Buckets);
                break;
            default:
                _meter.CreateObservableGauge(name, Values);
                break;
        }

        IEnumerable<Measurement<double>> Values() =>
            Snapshot(name, kind).Select(sample => Measure(sample, sample.Value));

        IEnumerable<Measurement<double>> Counts() =>
            Snapshot(name, kind).Select(sample => Measure(sample, sample.Buckets[^1].Count));

        IEnumerable<Measurement<double>> Buckets() =>
            from sample in Snapshot(name, kind)
            from bucket in sample.Buckets
            select Measure(sample, bucket.Count, bucket.UpperBound);
    }
}
