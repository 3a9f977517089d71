using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The transform processor's editors that change the buckets of a histogram.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class HistogramEditors
{
    private const string RemoveBound = "remove_explicit_bound";
    private const string LimitBuckets = "limit_buckets";
    private const double BoundTolerance = 1e-12;

    [RuleFunction(
        "convert_exponential_histogram_to_histogram",
        Summary = "Gives an exponential histogram explicit bounds, sharing out each positive bucket by its `upper` "
            + "bound, "
            + "its `midpoint`, or in a `uniform` or `random` way. As in the Collector, there is one count for each "
            + "bound.",
        Example = "convert_exponential_histogram_to_histogram(\"upper\", [0.0, 3.0, 10.0]) where metric.name == \"m\"",
        Input = """{"name":"m","exponentialHistogram":{"dataPoints":[{"zeroCount":"1","positive":"""
            + """{"offset":1,"bucketCounts":["5"]}}]}}""",
        Result = """{"name":"m","histogram":{"dataPoints":[{"sum":0.0,"min":0.0,"max":0.0,"bucketCounts":"""
            + """["1","0","5"],"explicitBounds":[0.0,3.0,10.0]}]}}""")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static void ConvertExponentialHistogramToHistogram(Context context, [Spread] Rebucketing rebucketing) =>
        rebucketing.Convert(context.Metric, hasOverflow: false);

    [RuleFunction(
        "merge_histogram_buckets",
        Summary = "Removes one bound of a histogram, merging the buckets beside it. With the method `limit_buckets`, "
            + "merges equal runs of buckets until at most that many are left.",
        Example = "merge_histogram_buckets(0.5) where metric.name == \"m\"",
        Input = """{"name":"m","histogram":{"dataPoints":[{"bucketCounts":["5","8","3"],"explicitBounds":"""
            + """[0.1,0.5]}]}}""",
        Result = """{"name":"m","histogram":{"dataPoints":[{"bucketCounts":["5","11"],"explicitBounds":[0.1]}]}}""")]
    [OnlyIn(ItemLevel.DataPoint, "metric")]
    public static void MergeHistogramBuckets(
        Context context,
        ErrorSink errors,
        Value targetValue,
        [Literal(RemoveBound, LimitBuckets)] string method = RemoveBound)
    {
        DataPointData point = context.DataPoint;
        List<double> bounds = point.ExplicitBounds;
        double target = Expect.Number(targetValue, errors);
        if (method == LimitBuckets && !(target >= 1 && double.IsInteger(target)))
        {
            errors.Fail("the limit on buckets must be a positive integer");
        }

        if (errors.HasFailed
            || context.Metric.Type != MetricDataType.Histogram
            || point.BucketCounts.Count != bounds.Count + 1)
        {
            return;
        }

        if (method == RemoveBound)
        {
            int removed = bounds.FindIndex(bound => Math.Abs(bound - target) <= BoundTolerance);
            KeepBounds(point, index => index != removed);
        }
        else if (bounds.Zip(bounds.Skip(1)).All(pair => pair.First < pair.Second))
        {
            int run = (int)Math.Ceiling(point.BucketCounts.Count / target);
            KeepBounds(point, index => (index + 1) % run == 0);
        }
    }

    private static void KeepBounds(DataPointData point, Func<int, bool> isKept)
    {
        (List<double> bounds, List<long> counts) = (point.ExplicitBounds, point.BucketCounts);
        int kept = 0;
        for (int index = 0; index < bounds.Count; index++)
        {
            if (isKept(index))
            {
                bounds[kept++] = bounds[index];
                counts[kept] = counts[index + 1];
            }
            else
            {
                counts[kept] += counts[index + 1];
            }
        }

        counts.RemoveRange(kept + 1, bounds.Count - kept);
        bounds.RemoveRange(kept, bounds.Count - kept);
    }
}
