using Rulec.Runtime.Streams;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql.Streams;

/// <summary>A function of a list, as an aggregate calls it.</summary>
internal delegate Value ListFunction(List<Value> items, ErrorSink errors);

/// <summary>
/// What one aggregation function remembers of one group. It gives what the function of the same name gives for the
/// list of all the values, and keeps as little of that list as it can.
/// </summary>
internal abstract class Aggregate
{
    /// <summary>The bytes that it has reserved.</summary>
    public long Size { get; private set; }

    /// <summary>Whether a value did not suit the function, which makes the result null.</summary>
    public bool HasFailed { get; set; }

    /// <summary>Takes a value, which still belongs to its event.</summary>
    public abstract void Add(Value item, Stage stage, ErrorSink errors);

    /// <summary>The result so far. It may share parts with the aggregate.</summary>
    public abstract Value GetResult(ErrorSink errors);

    protected bool Reserve(long bytes, Stage stage)
    {
        Size += bytes;
        return stage.Reserve(bytes);
    }
}

/// <summary>Counts the values that are not null.</summary>
internal sealed class CountingAggregate : Aggregate
{
    private long _count;

    public override void Add(Value item, Stage stage, ErrorSink errors) => _count += item.IsNull ? 0 : 1;

    public override Value GetResult(ErrorSink errors) => _count;
}

/// <summary>For a function such as <c>sum</c>, whose result so far can stand for the values so far.</summary>
/// <param name="function">The function.</param>
/// <param name="ofNumbers">A quicker way to what it gives for two numbers, if there is one.</param>
internal sealed class FoldingAggregate(ListFunction function, Func<Value, Value, ErrorSink, Value>? ofNumbers)
    : Aggregate
{
    private Value _result;
    private bool _hasBegun;

    public override void Add(Value item, Stage stage, ErrorSink errors)
    {
        if (ofNumbers is not null && item.IsNumber && _result.IsNumber)
        {
            _result = ofNumbers(_result, item, errors);
            return;
        }

        Value result = function(_hasBegun ? [_result, item] : [item], errors);
        if (result.Reference != _result.Reference && result.Reference is not (null or ScalarTag))
        {
            result = Reserve(stage.SizeOf(result) - Size, stage) ? result.DeepCopy() : Value.Null;
        }

        (_result, _hasBegun) = (result, true);
    }

    public override Value GetResult(ErrorSink errors) => _hasBegun ? _result : function([], errors);
}

/// <summary>For a function such as <c>median</c>, which needs all the values that are not null.</summary>
internal sealed class CollectingAggregate(ListFunction function) : Aggregate
{
    private readonly List<Value> _items = [];

    public override void Add(Value item, Stage stage, ErrorSink errors)
    {
        if (!item.IsNull && Reserve(stage.SizeOf(item), stage))
        {
            _items.Add(item.DeepCopy());
        }
    }

    public override Value GetResult(ErrorSink errors) => function(_items, errors);
}

/// <summary>For a function such as <c>mode</c>, which needs only how often each value occurs.</summary>
internal sealed class TallyingAggregate(Func<IEnumerable<KeyValuePair<Value, long>>, ErrorSink, Value> function)
    : Aggregate
{
    private const long EntrySize = 32;

    private readonly OrderedDictionary<Value, long> _counts = new(TqlComparer.Instance);

    public override void Add(Value item, Stage stage, ErrorSink errors)
    {
        if (_counts.TryGetValue(item, out long count, out int index))
        {
            _counts.SetAt(index, count + 1);
        }
        else if (!item.IsNull && Reserve(EntrySize + stage.SizeOf(item), stage))
        {
            _counts.Add(item.DeepCopy(), 1);
        }
    }

    public override Value GetResult(ErrorSink errors) => function(_counts, errors);
}
