using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>Declares metrics, and finds their series by labels that are given or were pushed last.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class MetricAccess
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
        LineState line = host.Line;
        line.Reset();
        if (!line.Metrics.IsSweeping && Branch.IsLikely)
        {
            return;
        }

        Sweep(host);
    }

    public static void NoteMatch(RuleHost host) => host.Line.HasMatched = true;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void PushLabel(RuleHost host, ReadOnlySpan<char> text) => host.Line.Labels.Push(text);

    /// <summary>The label for the Int in a group. Usually the group is already written so.</summary>
    public static ReadOnlySpan<char> IntLabel(RuleHost host, ReadOnlySpan<char> group, ErrorSink errors)
    {
        long number = ConversionFunctions.ToInt(group, errors);
        return group is [>= '1' and <= '9', ..] ? group : ConversionFunctions.ToText(host, number);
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

    /// <summary>Does as pushing the labels and calling <see cref="Find"/> would, but seldom has to copy them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Series FindBy(RuleHost host, Metric metric, ReadOnlySpan<char> first, ErrorSink errors) =>
        metric.Recent.Find(1, first, [], []) ?? PushAndFind(host, metric, first, [], [], errors);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Series FindBy(
        RuleHost host, Metric metric, ReadOnlySpan<char> first, ReadOnlySpan<char> second, ErrorSink errors) =>
        metric.Recent.Find(2, first, second, []) ?? PushAndFind(host, metric, first, second, [], errors);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Series FindBy(
        RuleHost host,
        Metric metric,
        ReadOnlySpan<char> first,
        ReadOnlySpan<char> second,
        ReadOnlySpan<char> third,
        ErrorSink errors) =>
        metric.Recent.Find(3, first, second, third) ?? PushAndFind(host, metric, first, second, third, errors);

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

    private static Series PushAndFind(
        RuleHost host,
        Metric metric,
        ReadOnlySpan<char> first,
        ReadOnlySpan<char> second,
        ReadOnlySpan<char> third,
        ErrorSink errors)
    {
        LabelStack labels = host.Line.Labels;
        labels.Push(first);
        if (metric.Keys.Length > 1)
        {
            labels.Push(second);
        }

        if (metric.Keys.Length > 2)
        {
            labels.Push(third);
        }

        return Find(host, metric, errors);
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
