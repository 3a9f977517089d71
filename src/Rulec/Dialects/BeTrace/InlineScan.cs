using Rulec.Model;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Telemetry;

namespace Rulec.Dialects.BeTrace;

/// <summary>The predicate of a rule of ordinary size: the loop that one would write by hand.</summary>
/// <remarks><code>
/// foreach (SpanData span in trace)
/// {
///     if (span.Name == "a") { if (a &lt; 1 &amp;&amp; filter) a++; }
///     else if (span.Name == "b") { b++; }
///     else continue;
///     if (the answer is known) break;
/// }
/// return condition;
/// </code></remarks>
internal sealed class InlineScan(TraceRule rule)
{
    // Beyond these, hashing a name beats comparing it with each, and gates beat testing the whole condition again.
    private const int MaxCounters = 16;
    private const int MaxConditions = 96;

    private readonly Variable _trace = new("trace", typeof(List<SpanData>));
    private readonly Variable _index = new("index", typeof(int));
    private readonly Variable _span = new("span", typeof(SpanData));
    private readonly Variable _name = new("name", typeof(string));
    private readonly Variable[] _counts =
        [.. rule.Counters.Select(counter => new Variable($"count of {counter.Name.Text}", typeof(long)))];

    public static bool Suits(TraceRule rule) =>
        rule.Counters.Count <= MaxCounters && !rule.Condition.Walk().Skip(MaxConditions).Any();

    public Node Build()
    {
        var stop = new Exit("the answer is known");
        var skip = new Exit("next span");
        Node isKnown = Logical.Or(IsSurely(rule.Condition, true), IsSurely(rule.Condition, false));

        Node count = rule.Counters.GroupBy(counter => counter.Name.Text).Reverse().Aggregate(
            (Node)new Leave(skip),
            (otherwise, named) => Conditional.If(
                Call.To(typeof(Spans), nameof(Spans.IsName), _name.Load(), Constant.Of(named.Key)),
                Block.Statements([.. named.Select(CountSpan)]),
                otherwise));

        Node name = Call.To(typeof(SpanData), nameof(SpanData.Name), _span.Load());
        Node body = Block.Statements(
            _span.Store(Call.To(typeof(Spans), nameof(Spans.At), _trace.Load(), _index.Load())),
            _name.Store(Access.Read(new FieldPath(Spans.NameRoot), name)),
            new Leavable(skip, Block.Statements(count, Conditional.If(isKnown, new Leave(stop)))),
            _index.Store(Call.To(typeof(Spans), nameof(Spans.After), _index.Load())));
        var loop = While.OverItems(Call.To(typeof(Spans), nameof(Spans.Reaches), _trace.Load(), _index.Load()), body);

        return new Block(
        [
            _trace.Store(Call.To(typeof(Spans), nameof(Spans.Of))),
            Conditional.If(new Not(isKnown), new Leavable(stop, loop)),
            Holds(rule.Condition),
        ]);
    }

    private Node CountSpan(Counter counter)
    {
        Variable count = _counts[counter.Index];
        if (counter.Filter is null)
        {
            return count.Store(new Arithmetic(ArithmeticOperator.Add, count.Load(), Constant.Of(1L)));
        }

        // Only "has" takes a filter, so one span is enough.
        Node attributes = Call.To(typeof(SpanData), nameof(SpanData.Attributes), _span.Load());
        Node isFirst = Logical.And(
            new Compare(CompareOperator.Equal, count.Load(), Constant.Of(0L)),
            new Block([rule.Attributes.Store(attributes), counter.Filter]));
        return Conditional.If(isFirst, count.Store(Constant.Of(1L)));
    }

    /// <summary>Whether a condition holds if the trace ends here.</summary>
    private Node Holds(Condition condition) => condition switch
    {
        AtLeast term => new Compare(CompareOperator.GreaterOrEqual, CountOf(term.Counter), Constant.Of(term.Bound)),
        Exceeds term => new Compare(CompareOperator.Greater, CountOf(term.Greater), CountOf(term.Lesser)),
        Junction junction => new Logical(junction.Operator, [.. junction.Operands.Select(Holds)]),
        _ => new Not(Holds(((Negation)condition).Operand)),
    };

    /// <summary>Whether a condition has an outcome whatever spans follow.</summary>
    private Node IsSurely(Condition condition, bool outcome) => condition switch
    {
        AtLeast when outcome => Holds(condition),
        Negation negation => IsSurely(negation.Operand, !outcome),
        Junction junction => new Logical(
            junction.Operator == LogicalOperator.And == outcome ? LogicalOperator.And : LogicalOperator.Or,
            [.. junction.Operands.Select(operand => IsSurely(operand, outcome))]),
        _ => Constant.False,
    };

    private Load CountOf(Counter counter) => _counts[counter.Index].Load();
}
