using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions of how often each value occurs in a list. All pass over nulls.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FrequencyFunctions
{
    [RuleFunction(
        "distinct",
        Summary = "Gives each value of a list once, sorted.",
        Example = """["udp", "tcp", "udp"].distinct()""",
        Result = """["tcp", "udp"]""")]
    public static List<Value> Distinct(List<Value> xs) => DistinctOf(Tally(xs));

    [RuleFunction(
        "count_distinct",
        Summary = "Counts the different values of a list.",
        Example = """["udp", "tcp", "udp"].count_distinct()""",
        Result = "2")]
    public static long CountDistinct(List<Value> xs) => Tally(xs).Count();

    [RuleFunction(
        "mode",
        Summary = "Gives the commonest value of a list, or the earliest of several.",
        Example = """["udp", "tcp", "udp"].mode()""",
        Result = "\"udp\"")]
    public static Value Mode(List<Value> xs) => ModeOf(Tally(xs));

    [RuleFunction(
        "value_counts",
        Summary = "Gives each value of a list with its count, sorted by value.",
        Example = "[503, 200, 503].value_counts()",
        Result = "[{value: 200, count: 1}, {value: 503, count: 2}]")]
    public static List<Value> ValueCounts(List<Value> xs, ErrorSink errors) => ValueCountsOf(Tally(xs), errors);

    [RuleFunction(
        "entropy",
        Summary = "Gives the Shannon entropy of a list's values in nats, or with `normalize` on a scale from 0 to 1.",
        Example = """["a", "b"].entropy(normalize=true)""",
        Result = "1.0")]
    public static double Entropy(List<Value> xs, bool normalize = false) => EntropyOf(Tally(xs), normalize);

    internal static List<Value> DistinctOf(IEnumerable<KeyValuePair<Value, long>> tally) =>
        [.. tally.Select(entry => entry.Key).Order(TqlComparer.Instance)];

    internal static Value ModeOf(IEnumerable<KeyValuePair<Value, long>> tally) =>
        tally.DefaultIfEmpty().MaxBy(entry => entry.Value).Key;

    internal static List<Value> ValueCountsOf(IEnumerable<KeyValuePair<Value, long>> tally, ErrorSink errors)
    {
        List<KeyValuePair<Value, long>> counts = [.. tally.OrderBy(entry => entry.Key, TqlComparer.Instance)];
        return TqlLimits.AllowsRecords(counts.Count, errors)
            ? counts.ConvertAll<Value>(entry => new ValueMap { ["value"] = entry.Key, ["count"] = entry.Value })
            : [];
    }

    internal static double EntropyOf(IEnumerable<KeyValuePair<Value, long>> tally, bool normalize)
    {
        long[] counts = [.. tally.Select(entry => entry.Value)];
        double total = counts.Sum();
        double entropy = 0;
        foreach (long count in counts)
        {
            entropy -= count / total * Math.Log(count / total);
        }

        return normalize && counts.Length > 1 ? entropy / Math.Log(counts.Length) : entropy;
    }

    /// <summary>Each value with its count, in the order of their first occurrences.</summary>
    private static IEnumerable<KeyValuePair<Value, long>> Tally(List<Value> items) => items
        .Where(item => !item.IsNull)
        .AggregateBy(item => item, seed: 0L, (count, _) => count + 1, TqlComparer.Instance);
}
