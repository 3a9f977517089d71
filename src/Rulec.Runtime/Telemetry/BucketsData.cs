using Rulec.Runtime.Operations;

namespace Rulec.Telemetry;

/// <summary>The buckets on one side of an exponential histogram.</summary>
[Callable]
public sealed class BucketsData
{
    /// <summary>The index of the first bucket.</summary>
    public long Offset { get; set; }

    /// <summary>The count in each bucket.</summary>
    public List<long> BucketCounts => field ??= [];
}
