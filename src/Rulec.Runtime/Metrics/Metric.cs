using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Metrics;

/// <summary>A declared metric, with a series for each set of labels that has been used.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Metric
{
    /// <summary>
    /// How far a flood of new labels may overrun the limit before it is enforced without waiting for a sweep.
    /// </summary>
    internal const int LimitSlack = 10_000;

    private readonly Dictionary<string, Series> _series = [];
    private readonly Dictionary<string, Series>.AlternateLookup<ReadOnlySpan<char>> _seriesBySpan;

    internal Metric() => _seriesBySpan = _series.GetAlternateLookup<ReadOnlySpan<char>>();

    internal string Name { get; init; } = "";

    internal MetricKind Kind { get; init; }

    /// <summary>The kind of its values: Int, Double or String.</summary>
    internal ValueKind Type { get; init; }

    /// <summary>The line and columns of the name in its declaration, as mtail writes them: <c>3:9-12</c>.</summary>
    internal string Position { get; init; } = "";

    internal bool IsHidden { get; init; }

    /// <summary>Whether Prometheus sees it.</summary>
    internal bool IsExported => !IsHidden && Kind != MetricKind.Text;

    internal string[] Keys { get; init; } = [];

    /// <summary>The inclusive upper bounds of a histogram's buckets, ascending, without the infinite one.</summary>
    internal double[] Bounds { get; init; } = [];

    /// <summary>The most series that a sweep leaves, or 0 for any number.</summary>
    internal long Limit { get; init; }

    internal SeriesTally Tally { get; init; } = new();

    internal RecentSeries Recent { get; } = new();

    /// <summary>The one series of a metric without keys, once it exists.</summary>
    internal Series? Only { get; private set; }

    /// <summary>Every series, by the key that <see cref="LabelStack"/> made of its labels.</summary>
    internal IReadOnlyDictionary<string, Series> AllSeries => _series;

    /// <summary>Whether the values of the other would mean the same here.</summary>
    internal bool HasShapeOf(Metric other) =>
        (Name, Kind, Type, IsHidden) == (other.Name, other.Kind, other.Type, other.IsHidden)
        && Keys.SequenceEqual(other.Keys)
        && Bounds.SequenceEqual(other.Bounds);

    /// <summary>Copies the series of a metric of the same shape.</summary>
    internal void CopyFrom(Metric other)
    {
        foreach ((string key, Series series) in other._series)
        {
            _series[key] = series.Copy();
            Tally.Add(this, key);
        }

        Only = _series.GetValueOrDefault("");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Series? Find(ReadOnlySpan<char> key) => Recent.Find(key) ?? LookUp(key);

    internal Series Add(ReadOnlySpan<char> key, long stamp)
    {
        if (Limit > 0 && _series.Count - Limit >= Math.Max(Limit, LimitSlack))
        {
            EnforceLimit();
        }

        var series = new Series { Stamp = stamp, BucketCounts = Bounds.Length == 0 ? [] : new long[Bounds.Length] };
        string stored = key.ToString();
        _series[stored] = series;
        Tally.Add(this, key);
        if (Keys.Length == 0)
        {
            Only = series;
        }
        else
        {
            Recent.Remember(stored, series);
        }

        return series;
    }

    internal void Remove(ReadOnlySpan<char> key)
    {
        if (_seriesBySpan.Remove(key))
        {
            Tally.Remove(this, key);
        }

        Recent.Forget(key);
    }

    /// <summary>Removes the series that are over the limit or past their lifetime.</summary>
    internal void Sweep(long now)
    {
        EnforceLimit();
        foreach ((string key, Series series) in _series)
        {
            if (series.Lifetime > 0 && (Int128)now - series.Stamp > series.Lifetime)
            {
                Remove(key);
            }
        }
    }

    internal void AddSamplesTo(List<MetricSample> samples)
    {
        bool isHistogram = Kind == MetricKind.Histogram;
        foreach ((string key, Series series) in _series)
        {
            samples.Add(new MetricSample(this, key)
            {
                Value = series.Float + (isHistogram ? 0 : series.Integer),
                Buckets = isHistogram ? Accumulate(series) : [],
                Timestamp = DateTimeOffset.UnixEpoch.AddTicks(series.Stamp / TimeSpan.NanosecondsPerTick),
            });
        }
    }

    private Series? LookUp(ReadOnlySpan<char> key)
    {
        if (_seriesBySpan.TryGetValue(key, out string? stored, out Series? series))
        {
            Recent.Remember(stored, series);
        }

        return series;
    }

    private (double UpperBound, long Count)[] Accumulate(Series series)
    {
        var buckets = new (double UpperBound, long Count)[Bounds.Length + 1];
        long total = 0;
        for (int index = 0; index < Bounds.Length; index++)
        {
            total += series.BucketCounts[index];
            buckets[index] = (Bounds[index], total);
        }

        buckets[^1] = (double.PositiveInfinity, series.Integer);
        return buckets;
    }

    private void EnforceLimit()
    {
        if (Limit <= 0 || _series.Count <= Limit)
        {
            return;
        }

        foreach ((string key, _) in _series.OrderBy(entry => entry.Value.Stamp).SkipLast((int)Limit).ToArray())
        {
            Remove(key);
        }
    }
}
