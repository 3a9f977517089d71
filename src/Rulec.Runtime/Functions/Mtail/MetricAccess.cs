using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>Declares metrics and finds their series. A series is named by the labels that were pushed last.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MetricAccess
{
    public static Metric Declare(
        RuleHost host,
        string name,
        MetricKind kind,
        ValueKind type,
        bool isHidden,
        string[] keys,
        double[] bounds,
        long limit,
        string position)
    {
        var metric = new Metric
        {
            Name = name,
            Kind = kind,
            Type = type,
            Position = position,
            IsHidden = isHidden,
            Keys = keys,
            Bounds = bounds,
            Limit = limit,
            Tally = host.Metrics.Tally,
        };
        if (keys.Length == 0 && kind is MetricKind.Counter or MetricKind.Histogram)
        {
            metric.Add([], stamp: 0);
        }

        host.Metrics.Add(metric);
        return metric;
    }

    /// <summary>
    /// Starts a line. It is given every metric so that each is declared, even if no code that uses it is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void BeginLine(RuleHost host, Metric[] declared)
    {
        host.Line.Reset();
        if (!host.Metrics.IsSweeping && Branch.IsLikely)
        {
            return;
        }

        Sweep(host);
    }

    public static void NoteMatch(RuleHost host) => host.Line.HasMatched = true;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void PushLabel(RuleHost host, ReadOnlySpan<char> text) => host.Line.Labels.Push(text);

    public static void PushLabel(RuleHost host, long number)
    {
        LabelStack labels = host.Line.Labels;
        number.TryFormat(labels.Reserve(GoIntegers.MaxLength), out int length, provider: CultureInfo.InvariantCulture);
        labels.Commit(length);
    }

    public static void PushLabel(RuleHost host, double number)
    {
        LabelStack labels = host.Line.Labels;
        labels.Commit(GoFloats.Format(number, labels.Reserve(GoFloats.MaxLength)));
    }

    /// <summary>Pushes and gives the Int in a group. Usually the group is already written as its label.</summary>
    public static long PushIntLabel(RuleHost host, ReadOnlySpan<char> group, ErrorSink errors)
    {
        long number = ConversionFunctions.ToInt(group, errors);
        if (group is [>= '1' and <= '9', ..])
        {
            PushLabel(host, group);
        }
        else
        {
            PushLabel(host, number);
        }

        return number;
    }

    /// <summary>The series of a metric without keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Series Only(RuleHost host, Metric metric) => metric.Only ?? Create(host, metric, []);

    /// <summary>The series of the pushed labels, which is created if they are new and there is room.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Series Find(RuleHost host, Metric metric, ErrorSink errors)
    {
        ReadOnlySpan<char> key = host.Line.Labels.Pop(metric.Keys.Length);
        return metric.Find(key) ?? CreateIfRoom(host, metric, key, errors);
    }

    public static void Delete(RuleHost host, Metric metric) => metric.Remove(host.Line.Labels.Pop(metric.Keys.Length));

    public static void DeleteAfter(RuleHost host, Metric metric, long nanoseconds, ErrorSink errors)
    {
        if (metric.Find(host.Line.Labels.Pop(metric.Keys.Length)) is not { } series)
        {
            errors.Fail("the metric has no value with these keys to delete later");
            return;
        }

        series.Lifetime = nanoseconds;
        host.Metrics.StartSweeping(host.Line.Arrival.UnixNanoseconds);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Sweep(RuleHost host) => host.Metrics.SweepIfDue(host.Line.Arrival.UnixNanoseconds);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Series CreateIfRoom(RuleHost host, Metric metric, ReadOnlySpan<char> key, ErrorSink errors) =>
        host.Metrics.Tally.IsFull(host.Limits)
            ? errors.Fail<Series>("the program has too many sets of labels to take a new one")
            : Create(host, metric, key);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Series Create(RuleHost host, Metric metric, ReadOnlySpan<char> key) =>
        metric.Add(key, host.Line.Arrival.UnixNanoseconds);
}
