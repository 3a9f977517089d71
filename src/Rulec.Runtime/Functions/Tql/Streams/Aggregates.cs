using Rulec.Runtime.Functions.Tql.Operators;

namespace Rulec.Runtime.Functions.Tql.Streams;

/// <summary>An aggregation function of <c>summarize</c>.</summary>
/// <param name="Create">Makes the state for one group, given the option or null.</param>
/// <param name="Option">The name of the one constant that it takes besides the values, if any.</param>
internal sealed record Aggregation(Func<Value, Aggregate> Create, string? Option = null);

internal static class Aggregates
{
    public const string Count = "count";

    /// <summary>The compiler writes out its lambda, and counts the values that pass.</summary>
    public const string CountIf = "count_if";

    public static IReadOnlyDictionary<string, Aggregation> ByName { get; } = new Dictionary<string, Aggregation>
    {
        [Count] = new(_ => new CountingAggregate()),
        [CountIf] = new(_ => new CountingAggregate()),
        ["all"] = Folding(AggregateFunctions.All),
        ["any"] = Folding(AggregateFunctions.Any),
        ["first"] = Folding((items, _) => AggregateFunctions.First(items)),
        ["last"] = Folding((items, _) => AggregateFunctions.Last(items)),
        ["max"] = Folding(AggregateFunctions.Max, (best, next, _) => Precedes(best, next) ? next : best),
        ["min"] = Folding(AggregateFunctions.Min, (best, next, _) => Precedes(next, best) ? next : best),
        ["sum"] = Folding(AggregateFunctions.Sum, Add),
        ["mean"] = new(_ => new MomentAggregate(Moment.Mean)),
        ["stddev"] = new(_ => new MomentAggregate(Moment.Deviation)),
        ["variance"] = new(_ => new MomentAggregate(Moment.Variance)),
        ["count_distinct"] = new(_ => new TallyingAggregate((tally, _) => tally.LongCount())),
        ["distinct"] = new(_ => new TallyingAggregate((tally, _) => FrequencyFunctions.DistinctOf(tally))),
        ["mode"] = new(_ => new TallyingAggregate((tally, _) => FrequencyFunctions.ModeOf(tally))),
        ["value_counts"] =
            new(_ => new TallyingAggregate((tally, errors) => FrequencyFunctions.ValueCountsOf(tally, errors))),
        ["entropy"] = new(
            normalize => new TallyingAggregate((tally, _) => FrequencyFunctions.EntropyOf(tally, normalize == true)),
            "normalize"),
        ["collect"] = new(_ => new CollectingAggregate((items, _) => items)),
        ["mad"] = new(_ => new CollectingAggregate(StatisticFunctions.Mad)),
        ["median"] = new(_ => new CollectingAggregate(StatisticFunctions.Median)),
        ["quantile"] = new(
            q => new CollectingAggregate((items, errors) => q.IsNull
                ? StatisticFunctions.Quantile(errors, items)
                : StatisticFunctions.Quantile(errors, items, q.NearestDouble)),
            "q"),
        ["skewness"] = new(
            method => new CollectingAggregate((items, errors) =>
                SkewnessFunction.Skewness(errors, items, method.IsNull ? SkewnessFunction.Moment : method.AsString())),
            "method"),
    };

    private static Aggregation Folding(ListFunction function, Func<Value, Value, ErrorSink, Value>? ofNumbers = null) =>
        new(_ => new FoldingAggregate(function, ofNumbers));

    private static bool Precedes(Value left, Value right) =>
        left.IsInt && right.IsInt ? left.Bits < right.Bits : TqlComparer.TryCompare(left, right) < 0;

    private static Value Add(Value left, Value right, ErrorSink errors) => left.IsDouble || right.IsDouble
        ? left.NearestDouble + right.NearestDouble
        : TqlArithmetic.Add(left, right, errors);
}
