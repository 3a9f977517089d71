using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Adds up the data points of histograms that have the same bounds or scale.</summary>
internal static class HistogramSums
{
    // Offsets come from the input, and the gap between two becomes empty buckets.
    private const int MaxGap = 1 << 16;

    public static bool CanAdd(DataPointData[] points) =>
        AreNear(points.Select(point => point.Positive)) && AreNear(points.Select(point => point.Negative));

    /// <summary>Adds the others to the first. Points that have counted nothing are passed over.</summary>
    public static void AddToFirst(DataPointData[] points)
    {
        DataPointData total = points[0];
        foreach (DataPointData point in points.Skip(1).Where(point => point.Count != 0))
        {
            total.Count += point.Count;
            total.ZeroCount += point.ZeroCount;
            total.OptionalSum += point.OptionalSum;
            total.Min = point.Min < total.Min ? point.Min : total.Min;
            total.Max = point.Max > total.Max ? point.Max : total.Max;
            total.Exemplars.AddRange(point.Exemplars);
            Add(total.BucketCounts, point.BucketCounts, start: 0);
            Add(total.Positive, point.Positive);
            Add(total.Negative, point.Negative);
        }
    }

    private static bool AreNear(IEnumerable<BucketsData> sides)
    {
        long[] offsets = [.. sides.Where(side => side.BucketCounts.Count > 0).Select(side => side.Offset)];
        return offsets.Length == 0 || offsets.Max() - offsets.Min() <= MaxGap;
    }

    private static void Add(BucketsData total, BucketsData side)
    {
        if (side.BucketCounts.Count == 0)
        {
            return;
        }

        if (total.BucketCounts.Count == 0)
        {
            total.Offset = side.Offset;
        }
        else if (side.Offset < total.Offset)
        {
            total.BucketCounts.InsertRange(0, new long[total.Offset - side.Offset]);
            total.Offset = side.Offset;
        }

        Add(total.BucketCounts, side.BucketCounts, (int)(side.Offset - total.Offset));
    }

    private static void Add(List<long> totals, List<long> counts, int start)
    {
        totals.AddRange(new long[Math.Max(0, start + counts.Count - totals.Count)]);
        for (int index = 0; index < counts.Count; index++)
        {
            totals[start + index] += counts[index];
        }
    }
}
