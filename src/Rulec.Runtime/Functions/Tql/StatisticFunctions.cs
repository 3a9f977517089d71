using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Statistics of the numbers or durations in a list. Nulls do not count, and no items give null.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StatisticFunctions
{
    private const double Half = 0.5;

    [RuleFunction(
        "mean",
        Summary = "Gives the average of a list's numbers or durations.",
        Example = "[1, null, 4].mean()",
        Result = "2.5")]
    public static Value Mean(List<Value> xs, ErrorSink errors) => Sample.Of(xs, errors) is { } sample
        ? sample.ToValue(sample.Numbers.Average(), errors)
        : Value.Null;

    [RuleFunction(
        "median",
        Summary = "Gives the middle of a list's numbers or durations.",
        Example = "[9, 1, 4].median()",
        Result = "4.0")]
    public static Value Median(List<Value> xs, ErrorSink errors) => Quantile(errors, xs, Half);

    [RuleFunction(
        "quantile",
        Summary = "Gives the least number or duration that a share `q` of a list does not exceed. Where the share "
            + "ends between two items, it gives their average.",
        Example = "[10, 20, 30, 40, 50].quantile(q=0.7)",
        Result = "40.0")]
    public static Value Quantile(ErrorSink errors, List<Value> xs, double q = Half)
    {
        if (q is not (>= 0 and <= 1))
        {
            return errors.Fail("'q' must be from 0 to 1");
        }

        if (Sample.Of(xs, errors) is not { Numbers: var numbers } sample)
        {
            return Value.Null;
        }

        return sample.ToValue(QuantileOf(numbers, q), errors);
    }

    [RuleFunction(
        "mad",
        Summary = "Gives the median distance of a list's numbers or durations from their median.",
        Example = "[3, 5, 6, 9, 400].mad()",
        Result = "3.0")]
    public static Value Mad(List<Value> xs, ErrorSink errors)
    {
        // A distance is the same from any origin, and integers near the origin lose no digits as doubles.
        Int128 origin = xs.Find(IsWhole) is { IsNull: false } first ? WholeOf(first) : 0;
        if (Sample.Of(xs, errors, origin) is not { Numbers: var numbers } sample)
        {
            return Value.Null;
        }

        double median = QuantileOf(numbers, Half);
        return sample.ToValue(QuantileOf(numbers.ConvertAll(number => Math.Abs(number - median)), Half), errors);
    }

    [RuleFunction(
        "variance",
        Summary = "Gives the population variance of a list's numbers.",
        Example = "[2, 8].variance()",
        Result = "9.0")]
    public static Value Variance(List<Value> xs, ErrorSink errors) => Sample.Of(xs, errors) switch
    {
        null => Value.Null,
        { IsOfDurations: true } => errors.Fail("durations have no variance; use stddev"),
        { } sample => VarianceOf(sample.Numbers),
    };

    [RuleFunction(
        "stddev",
        Summary = "Gives the population standard deviation of a list's numbers or durations.",
        Example = "[2s, 8s].stddev()",
        Result = "3s")]
    public static Value Stddev(List<Value> xs, ErrorSink errors) => Sample.Of(xs, errors) is { } sample
        ? sample.ToValue(Math.Sqrt(VarianceOf(sample.Numbers)), errors)
        : Value.Null;

    private static bool IsWhole(Value item) => item.IsInteger || item.Kind == ValueKind.Duration;

    private static Int128 WholeOf(Value item) => item.IsInteger ? item.ExactInteger : item.Bits;

    private static double QuantileOf(List<double> numbers, double q)
    {
        numbers.Sort();
        double rank = q * numbers.Count;
        double below = numbers[Math.Max((int)Math.Ceiling(rank) - 1, 0)];
        double above = numbers[Math.Min((int)rank, numbers.Count - 1)];
        return (below * Half) + (above * Half);
    }

    private static double VarianceOf(List<double> numbers)
    {
        double mean = numbers.Average();
        return numbers.Average(number => (number - mean) * (number - mean));
    }

    /// <summary>One or more numbers, or the nanoseconds of one or more durations.</summary>
    internal readonly record struct Sample(List<double> Numbers, bool IsOfDurations)
    {
        public static Sample? Of(List<Value> items, ErrorSink errors, Int128 origin = default)
        {
            List<double> numbers = new(items.Count);
            int durations = 0;
            foreach (Value written in items)
            {
                Value item = TqlArithmetic.Plus(TqlRelations.Interpret(written), errors);
                if (!item.IsNull)
                {
                    numbers.Add(IsWhole(item) ? (double)(WholeOf(item) - origin) : item.NearestDouble - (double)origin);
                    durations += item.Kind == ValueKind.Duration ? 1 : 0;
                }
            }

            if (durations > 0 && durations < numbers.Count)
            {
                return errors.Fail<Sample?>(TqlArguments.MixedItems);
            }

            return numbers.Count == 0 ? null : new Sample(numbers, IsOfDurations: durations > 0);
        }

        public Value ToValue(double statistic, ErrorSink errors) =>
            IsOfDurations ? TqlArithmetic.Narrow((Int128)Math.Round(statistic), ValueKind.Duration, errors) : statistic;
    }
}
