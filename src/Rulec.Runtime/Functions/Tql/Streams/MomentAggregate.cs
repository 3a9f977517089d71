using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Streams;

namespace Rulec.Runtime.Functions.Tql.Streams;

internal enum Moment
{
    Mean,
    Variance,
    Deviation,
}

/// <summary>The mean or the spread of numbers or durations, in constant memory, by Welford's method.</summary>
internal sealed class MomentAggregate(Moment moment) : Aggregate
{
    private long _count;
    private double _sum;
    private double _squaredDistances;
    private bool _isOfDurations;

    public override void Add(Value item, Stage stage, ErrorSink errors)
    {
        item = TqlArithmetic.Plus(TqlRelations.Interpret(item), errors);
        if (item.IsNull)
        {
            return;
        }

        bool isDuration = item.Kind == ValueKind.Duration;
        if (_count > 0 && isDuration != _isOfDurations)
        {
            errors.Fail(TqlArguments.MixedItems);
        }
        else if (isDuration && moment == Moment.Variance)
        {
            errors.Fail("durations have no variance; use stddev");
        }

        double number = isDuration ? item.Bits : item.NearestDouble;
        double meanBefore = _count == 0 ? number : _sum / _count;
        (_count, _sum, _isOfDurations) = (_count + 1, _sum + number, isDuration);
        _squaredDistances += (number - meanBefore) * (number - meanBefore) * (_count - 1) / _count;
    }

    public override Value GetResult(ErrorSink errors)
    {
        if (_count == 0)
        {
            return Value.Null;
        }

        double result = moment switch
        {
            Moment.Mean => _sum / _count,
            Moment.Variance => _squaredDistances / _count,
            _ => Math.Sqrt(_squaredDistances / _count),
        };
        return _isOfDurations ? TqlArithmetic.Narrow((Int128)Math.Round(result), ValueKind.Duration, errors) : result;
    }
}
