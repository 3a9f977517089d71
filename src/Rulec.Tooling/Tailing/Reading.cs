using System.Globalization;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;
using Rulec.Runtime.Time;

namespace Rulec.Tooling.Tailing;

/// <summary>One series of a <see cref="MetricCopy"/>, with its labels in the order of their names.</summary>
internal sealed record Reading(string Program, Metric Metric, KeyValuePair<string, string>[] Labels, Series Series)
{
    /// <summary>The value as Go prints it. That of a histogram is the sum of its observations.</summary>
    public string Value => Metric switch
    {
        { Kind: MetricKind.Histogram } or { Type: ValueKind.Double } => GoFloats.Format(Series.Float),
        { Type: ValueKind.Int } => Series.Integer.ToString(CultureInfo.InvariantCulture),
        _ => Series.Text.ToString(),
    };

    /// <summary>The time of the line that last changed it, since 1970.</summary>
    public long Seconds => Series.Stamp / Durations.Second;

    /// <summary>For a histogram, the observations in each bucket alone. The last has no upper bound.</summary>
    public long[] BucketCounts => [.. Series.BucketCounts, Series.Integer - Series.BucketCounts.Sum()];

    public static IEnumerable<Reading> OfAll(ProgramSet programs) =>
        from copy in MetricCopy.OfAll(programs)
        from entry in copy.Series
        let labels = LabelStack.Decode(copy.Metric.Keys, entry.Key).OrderBy(label => label.Key, StringComparer.Ordinal)
        select new Reading(copy.Program, copy.Metric, [.. labels], entry.Series);

    /// <summary>Those that are pushed: all but strings.</summary>
    public static IEnumerable<Reading> OfNumbers(ProgramSet programs) =>
        OfAll(programs).Where(reading => reading.Metric.Type != ValueKind.String);
}
