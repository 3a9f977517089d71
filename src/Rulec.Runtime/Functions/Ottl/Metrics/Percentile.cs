using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// Estimates a percentile from the buckets of a histogram, by interpolating within the one that holds it.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Percentile
{
    private const double Whole = 100;

    private readonly double _fraction;

    private Percentile(double percentile)
    {
        _fraction = percentile / Whole;
        Label = "p" + OttlText.Display(percentile);
    }

    /// <summary>Such as <c>p99.9</c>.</summary>
    internal string Label { get; }

    public static Percentile Prepare([Literal] double percentile, ErrorSink errors) => percentile is > 0 and < Whole
        ? new Percentile(percentile)
        : errors.Fail<Percentile>("a percentile must be above 0 and below 100");

    /// <summary>The estimate, or null if the point says too little.</summary>
    internal Value Of(DataPointData point, MetricDataType type, ErrorSink errors)
    {
        bool isExplicit = type == MetricDataType.Histogram;
        bool hasBuckets = isExplicit
            ? point.BucketCounts.Count > 0
            : point.ZeroCount != 0 || point.Positive.BucketCounts.Count + point.Negative.BucketCounts.Count > 0;
        if (point.Count == 0 || !hasBuckets)
        {
            return Value.Null;
        }

        if (isExplicit && point.BucketCounts.Count != point.ExplicitBounds.Count + 1)
        {
            return errors.Fail("a histogram must have one more bucket than it has bounds");
        }

        // From the least values to the greatest.
        IEnumerable<long> counts = isExplicit
            ? point.BucketCounts
            : [.. Enumerable.Reverse(point.Negative.BucketCounts), point.ZeroCount, .. point.Positive.BucketCounts];
        double rank = Math.Ceiling((ulong)point.Count * _fraction);
        foreach ((int bucket, long count) in counts.Index())
        {
            if (rank <= (ulong)count)
            {
                double share = rank / (ulong)count;
                return isExplicit ? InExplicitBucket(point, bucket, share) : InExponentialBucket(point, bucket, share);
            }

            rank -= (ulong)count;
        }

        return errors.Fail("the buckets of a histogram hold fewer values than its count");
    }

    private static Value InExplicitBucket(DataPointData point, int bucket, double share)
    {
        List<double> bounds = point.ExplicitBounds;
        if (bounds.Count == 0)
        {
            return point is { Min: { } min, Max: { } max } ? Between(min, max, share) : Value.Null;
        }

        // The outer buckets have no bound on one side. The least or greatest value stands in, or else zero.
        double least = point.Min < bounds[0] ? point.Min.Value : Math.Min(0, bounds[0]);
        double lower = bucket > 0 ? bounds[bucket - 1] : least;
        double greatest = point.Max > lower ? point.Max.Value : lower;
        double upper = bucket < bounds.Count ? bounds[bucket] : greatest;
        return Between(lower, upper, share);
    }

    private static double InExponentialBucket(DataPointData point, int bucket, double share)
    {
        int negatives = point.Negative.BucketCounts.Count;
        int positives = point.Positive.BucketCounts.Count;
        if (bucket < negatives)
        {
            return -PowerOfBase(point.Negative.Offset + negatives - bucket - share, point.Scale);
        }

        if (bucket > negatives)
        {
            return PowerOfBase(point.Positive.Offset + bucket - negatives - 1 + share, point.Scale);
        }

        // The zero bucket does not reach into a side that is empty while the other is not.
        double lower = negatives == 0 && positives > 0 ? 0 : -point.ZeroThreshold;
        double upper = positives == 0 && negatives > 0 ? 0 : point.ZeroThreshold;
        return Between(lower, upper, share);
    }

    private static double PowerOfBase(double exponent, long scale) => double.Exp2(Math.ScaleB(exponent, (int)-scale));

    private static double Between(double lower, double upper, double share) => lower + (share * (upper - lower));
}
