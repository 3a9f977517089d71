namespace Rulec.Runtime.Metrics;

/// <summary>Counts the labelled series of one rule, and the bytes of their labels and buckets.</summary>
internal sealed class SeriesTally
{
    private long _count;
    private long _bytes;

    public bool IsFull(RuleLimits limits) => _count >= limits.LabelSets || _bytes >= limits.ValueBytes;

    public void Add(Metric metric, ReadOnlySpan<char> key) => Change(metric, key, by: 1);

    public void Remove(Metric metric, ReadOnlySpan<char> key) => Change(metric, key, by: -1);

    private void Change(Metric metric, ReadOnlySpan<char> key, long by)
    {
        if (!key.IsEmpty)
        {
            _count += by;
            _bytes += by * ((sizeof(char) * (long)key.Length) + (sizeof(long) * metric.Bounds.Length));
        }
    }
}
