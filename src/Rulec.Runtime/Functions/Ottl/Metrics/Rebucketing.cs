using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Shares out the buckets of an exponential histogram among explicit bounds.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Rebucketing
{
    private const string Upper = "upper";
    private const string Midpoint = "midpoint";
    private const string Uniform = "uniform";
    private const string AtRandom = "random";

    private readonly string _distribution;
    private readonly double[] _bounds;

    private Rebucketing(string distribution, double[] bounds) => (_distribution, _bounds) = (distribution, bounds);

    public static Rebucketing Prepare(
        [Literal(Upper, Midpoint, Uniform, AtRandom)] string distributionFn,
        [Literal] double[] explicitBounds,
        ErrorSink errors) =>
        explicitBounds.Length > 0 && explicitBounds.SequenceEqual(explicitBounds.Order())
            ? new Rebucketing(distributionFn, explicitBounds)
            : errors.Fail<Rebucketing>("there must be at least one bound, and the bounds must be in order");

    /// <param name="metric">Stays as it is unless it is an exponential histogram.</param>
    /// <param name="hasOverflow">Whether there is a count for what lies above the last bound, as OTLP asks.</param>
    internal void Convert(MetricData metric, bool hasOverflow)
    {
        if (metric.Type != MetricDataType.ExponentialHistogram)
        {
            return;
        }

        metric.Type = MetricDataType.Histogram;
        for (int index = 0; index < metric.DataPoints.Count; index++)
        {
            metric.DataPoints[index] = Convert(metric.DataPoints[index], hasOverflow);
        }
    }

    private DataPointData Convert(DataPointData source, bool hasOverflow)
    {
        var point = new DataPointData
        {
            StartTimeUnixNano = source.StartTimeUnixNano,
            TimeUnixNano = source.TimeUnixNano,
            Count = source.Count,
            Sum = source.Sum,
            Min = source.Min ?? 0,
            Max = source.Max ?? 0,
        };
        point.Attributes.SetAll(source.Attributes);
        point.Exemplars.AddRange(source.Exemplars);
        point.ExplicitBounds.AddRange(_bounds);
        point.BucketCounts.AddRange(hasOverflow ? CountWithOverflow(source) : CountForEachBound(source));
        return point;
    }

    private long[] CountWithOverflow(DataPointData source)
    {
        long[] counts = new long[_bounds.Length + 1];
        counts[FirstAtLeast(0)] = source.ZeroCount;
        foreach ((int position, long count) in source.Positive.BucketCounts.Index())
        {
            long index = source.Positive.Offset + position;
            Place(count, Boundary(index), Boundary(index + 1), counts);
        }

        foreach ((int position, long count) in source.Negative.BucketCounts.Index())
        {
            long index = source.Negative.Offset + position;
            Place(count, -Boundary(index + 1), -Boundary(index), counts);
        }

        return counts;

        double Boundary(long index) => Math.Pow(2, Math.ScaleB(index, (int)-source.Scale));
    }

    private void Place(long count, double lower, double upper, Span<long> counts)
    {
        int last = FirstAtLeast(upper);
        if (_distribution is Upper or Midpoint)
        {
            counts[_distribution == Upper ? last : FirstAtLeast((lower + upper) / 2)] += count;
        }
        else
        {
            Spread((ulong)count, counts[Math.Min(FirstAtLeast(Math.BitIncrement(lower)), last)..(last + 1)]);
        }
    }

    private long[] CountForEachBound(DataPointData source)
    {
        long[] counts = new long[_bounds.Length];
        counts[0] = _bounds[0] == 0 ? source.ZeroCount : 0;
        double logOfBase = Math.ScaleB(Math.Log(2), (int)-source.Scale);
        foreach ((int position, long count) in source.Positive.BucketCounts.Index())
        {
            long index = source.Positive.Offset + position;
            Share(count, Math.Exp(index * logOfBase), Math.Exp((index + 1) * logOfBase), counts);
        }

        return counts;
    }

    // The Collector counts what lies between two bounds with the lower one, in the first and third cases.
    private void Share(long count, double lower, double upper, Span<long> counts)
    {
        int first = FirstAtLeast(lower);
        int last = Math.Min(FirstAtLeast(upper), _bounds.Length - 1);
        if (first > 0 && first == FirstAtLeast(upper))
        {
            counts[first - 1] += count;
        }
        else if (_distribution == Upper)
        {
            counts[last] += count;
        }
        else if (_distribution == Midpoint)
        {
            counts[Math.Max(0, FirstAtLeast((lower + upper) / 2) - 1)] += count;
        }
        else
        {
            Spread((ulong)count, counts[Math.Min(first, last)..(last + 1)]);
        }
    }

    private void Spread(ulong count, Span<long> counts)
    {
        for (int index = 0; index < counts.Length; index++)
        {
            ulong places = (ulong)(counts.Length - index);
            ulong even = (count / places) + (count % places == 0 ? 0UL : 1UL);
            ulong share = _distribution == Uniform || places == 1
                ? even
                : Math.Min(count, (ulong)(2 * Random.Shared.NextDouble() * even));
            counts[index] += (long)share;
            count -= share;
        }
    }

    private int FirstAtLeast(double number) =>
        Array.FindIndex(_bounds, bound => bound >= number) is >= 0 and int index ? index : _bounds.Length;
}
