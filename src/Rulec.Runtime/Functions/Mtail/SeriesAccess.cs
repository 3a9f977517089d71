using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>Reads and writes the value of a series. A write stamps it with the time of the line.</summary>
/// <remarks>A program has dozens of writes, so inlining them would cost the JIT more than it saves.</remarks>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SeriesAccess
{
    public static long GetInt(Series series) => series.Integer;

    public static double GetFloat(Series series) => series.Float;

    /// <summary>A copy, since groups captured from it must survive a later write.</summary>
    public static ReadOnlySpan<char> GetString(RuleHost host, Series series) => host.Line.Scratch.Copy(series.Text);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Set(RuleHost host, Series series, long value) => Stamped(host, series).Integer = value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Set(RuleHost host, Series series, double value) => Stamped(host, series).Float = value;

    public static void Set(RuleHost host, Series series, ReadOnlySpan<char> value) =>
        Stamped(host, series).Text = value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Add(RuleHost host, Series series, long value) => Stamped(host, series).Integer += value;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Add(RuleHost host, Series series, double value) => Stamped(host, series).Float += value;

    public static void Add(RuleHost host, Series series, ReadOnlySpan<char> value, ErrorSink errors)
    {
        ReadOnlySpan<char> joined = StringOperators.Join(host, series.Text, value, errors);
        if (!errors.HasFailed)
        {
            Set(host, series, joined);
        }
    }

    public static void Observe(RuleHost host, Metric histogram, Series series, double value)
    {
        double[] bounds = histogram.Bounds;
        for (int index = 0; index < bounds.Length; index++)
        {
            if (value <= bounds[index])
            {
                series.BucketCounts[index]++;
                break;
            }
        }

        series.Integer++;
        Add(host, series, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Series Stamped(RuleHost host, Series series)
    {
        LineState line = host.Line;
        line.Writes++;
        series.Stamp = line.Time.UnixNanoseconds;
        return series;
    }
}
