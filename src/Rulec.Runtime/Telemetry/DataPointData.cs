using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>One measurement. The type of its metric says which properties count.</summary>
[Callable]
public sealed class DataPointData : IMessage
{
    /// <summary>The attributes.</summary>
    public ValueMap Attributes { get; } = [];

    /// <summary>When its interval began, in nanoseconds since the Unix epoch.</summary>
    public long StartTimeUnixNano { get; set; }

    /// <summary>When it was measured, in nanoseconds since the Unix epoch.</summary>
    public long TimeUnixNano { get; set; }

    /// <summary>1 if no value was recorded.</summary>
    public long Flags { get; set; }

    /// <summary>The integer or floating-point number of a gauge or a sum. Null if it has none.</summary>
    public Value Value { get; set; }

    /// <summary>How many values a histogram or a summary has seen.</summary>
    public long Count { get; set; }

    /// <summary>The total of those values.</summary>
    public double Sum
    {
        get => OptionalSum ?? 0;
        set => OptionalSum = value;
    }

    /// <summary>The count in each bucket of a histogram.</summary>
    public List<long> BucketCounts => field ??= [];

    /// <summary>The upper bound of each bucket of a histogram but the last.</summary>
    public List<double> ExplicitBounds => field ??= [];

    /// <summary>The resolution of an exponential histogram.</summary>
    public long Scale { get; set; }

    /// <summary>How many values of an exponential histogram count as zero.</summary>
    public long ZeroCount { get; set; }

    /// <summary>The buckets of an exponential histogram above zero.</summary>
    public BucketsData Positive => field ??= new();

    /// <summary>The buckets of an exponential histogram below zero.</summary>
    public BucketsData Negative => field ??= new();

    /// <summary>The quantiles of a summary.</summary>
    public List<QuantileData> QuantileValues => field ??= [];

    /// <summary>Some of the values that were measured.</summary>
    public List<ExemplarData> Exemplars => field ??= [];

    /// <summary>Null where a histogram has no sum, which differs from a sum of zero.</summary>
    internal double? OptionalSum { get; set; }

    internal double? Min { get; set; }

    internal double? Max { get; set; }

    internal double ZeroThreshold { get; set; }

    Origin IMessage.Origin { get; set; }
}
