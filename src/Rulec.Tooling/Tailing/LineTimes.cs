namespace Rulec.Tooling.Tailing;

/// <summary>How long a program took over its lines, in mtail's buckets. One thread adds, and any may read.</summary>
internal sealed class LineTimes
{
    private static readonly double[] Bounds =
        [2e-5, 4e-5, 8e-5, 16e-5, 32e-5, 64e-5, 128e-5, 256e-5, 512e-5, 1024e-5, double.PositiveInfinity];

    private readonly long[] _counts = new long[Bounds.Length];

    public double TotalSeconds { get; private set; }

    public void Add(double seconds)
    {
        int bucket = 0;
        while (seconds > Bounds[bucket])
        {
            bucket++;
        }

        _counts[bucket]++;
        TotalSeconds += seconds;
    }

    /// <summary>How many lines took at most each time. The last bound is infinity.</summary>
    public (double UpperBound, long Count)[] Accumulate()
    {
        long total = 0;
        return [.. Bounds.Zip(_counts, (bound, count) => (bound, total += count))];
    }
}
