using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SkewnessFunction
{
    internal const string Moment = "moment";
    private const string Bowley = "bowley";

    [RuleFunction(
        "skewness",
        Summary = "Gives how far a list's numbers or durations lean to the right: by their third moment, or with "
            + "`bowley` by their quartiles. It is 0 where they have no spread.",
        Example = """[1, 2, 3, 6, 9].skewness(method="bowley")""",
        Result = "0.5")]
    public static Value Skewness(ErrorSink errors, List<Value> xs, [Literal(Moment, Bowley)] string method = Moment)
    {
        if (StatisticFunctions.Sample.Of(xs, errors) is not { Numbers: var numbers })
        {
            return Value.Null;
        }

        numbers.Sort();
        return numbers[0] == numbers[^1] ? 0.0 : method == Bowley ? OfQuartiles(numbers) : OfMoments(numbers);
    }

    private static double OfMoments(List<double> numbers)
    {
        double mean = numbers.Average();
        double second = numbers.Average(number => Math.Pow(number - mean, 2));
        double third = numbers.Average(number => Math.Pow(number - mean, 3));
        return third / Math.Pow(second, 1.5);
    }

    private static double OfQuartiles(List<double> sorted)
    {
        (double lower, double middle, double upper) = (At(0.25), At(0.5), At(0.75));
        return upper == lower ? 0 : (upper + lower - (2 * middle)) / (upper - lower);

        double At(double share)
        {
            double rank = share * (sorted.Count - 1);
            return double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);
        }
    }
}
