using System.ComponentModel;
using System.Numerics;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>How the numbers of several data points become one.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Aggregation
{
    private const string Sum = "sum";
    private const string Min = "min";
    private const string Max = "max";
    private const string Mean = "mean";
    private const string Median = "median";
    private const string Count = "count";

    private readonly string _function;

    private Aggregation(string function) => _function = function;

    public static Aggregation Prepare([Literal(Sum, Min, Max, Mean, Median, Count)] string aggregationFunction) =>
        new(aggregationFunction);

    /// <summary>The result has the kind of the first number, so the mean of integers is truncated.</summary>
    internal Value Of(Value[] numbers) => numbers[0].Kind switch
    {
        ValueKind.Int => (Value)Of(Array.ConvertAll(numbers, To<long>)),
        ValueKind.Double => Of(Array.ConvertAll(numbers, To<double>)),
        _ => Value.Null,
    };

    private static T To<T>(Value number)
        where T : INumber<T> =>
            number.IsDouble ? T.CreateSaturating(number.AsDouble()) : T.CreateSaturating(number.Bits);

    private static T MeanOf<T>(T[] numbers)
        where T : INumber<T> => numbers.Aggregate((total, next) => total + next) / T.CreateChecked(numbers.Length);

    private T Of<T>(T[] numbers)
        where T : INumber<T> => _function switch
        {
            Sum => numbers.Aggregate((total, next) => total + next),
            Min => numbers.Aggregate(T.Min),
            Max => numbers.Aggregate(T.Max),
            Mean => MeanOf(numbers),
            Median => MeanOf(numbers.Order().ToArray()[((numbers.Length - 1) / 2)..((numbers.Length / 2) + 1)]),
            _ => T.CreateChecked(numbers.Length),
        };
}
