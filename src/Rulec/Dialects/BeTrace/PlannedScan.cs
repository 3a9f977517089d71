using Rulec.Model;
using Rulec.Runtime.Functions.BeTrace;

namespace Rulec.Dialects.BeTrace;

/// <summary>
/// A rule as a <see cref="TracePlan"/>, with code for its filters alone. This is the predicate of a large rule, and
/// the evaluator of any, which also finds the spans that caused a signal.
/// </summary>
internal sealed class PlannedScan
{
    private const int NoGate = -1;

    private readonly TraceRule _rule;
    private readonly Variable _scan = new("scan", typeof(TraceScan));
    private readonly Variable _counter = new("counter", typeof(int));
    private readonly Variable _draft = new("plan", typeof(TracePlan));
    private readonly List<Node> _planning = [];
    private readonly Prepared _plan;

    /// <summary>Each asks a finished scan for every part of a condition, for an explanation to show.</summary>
    private readonly Node[] _outcomes;
    private int _gates;

    public PlannedScan(TraceRule rule)
        : this(rule, [rule.Condition])
    {
    }

    /// <summary>A scan that holds if any of some conditions on a rule's counters does.</summary>
    public PlannedScan(TraceRule rule, IEnumerable<Condition> alternatives)
    {
        _rule = rule;
        _planning.Add(_draft.Store(Call.To(typeof(TracePlan), nameof(TracePlan.Create))));
        foreach (Counter counter in rule.Counters)
        {
            Plan(nameof(TracePlan.AddCounter), counter.Name.Text, counter.Filter is not null);
        }

        int root = AddGate(NoGate, needed: 1, isNegated: false);
        _outcomes = [.. alternatives.Select(condition => Add(condition, root))];
        Plan(nameof(TracePlan.Seal));
        _plan = Prepared.Once(new Block([.. _planning]));
    }

    public Node BuildPredicate() => new Block(Scan(findsCauses: false));

    public Node BuildEvaluator() => new Block([.. Scan(findsCauses: true), .. _outcomes]);

    /// <summary>An evaluator that lists the ids of the alternatives that hold.</summary>
    public Node BuildEvaluator(IEnumerable<string> ids)
    {
        var signals = new Variable("signals", typeof(List<Value>));
        IEnumerable<Node> additions = _outcomes.Zip(ids, (holds, id) =>
            Conditional.If(holds, Call.To(typeof(Signals), nameof(Signals.Add), signals.Load(), Constant.Of(id))));
        Node start = signals.Store(Call.To(typeof(Signals), nameof(Signals.None)));
        return new Block([.. Scan(findsCauses: true), start, .. additions, signals.Load()]);
    }

    private static Call Invoke(Variable receiver, string method, object[] literals) =>
        Call.To(receiver.Type, method, [receiver.Load(), .. literals.Select(Constant.Of)]);

    private void Plan(string method, params object[] literals) => _planning.Add(Invoke(_draft, method, literals));

    private Call Ask(string member, params object[] literals) => Invoke(_scan, member, literals);

    private int AddGate(int parent, int needed, bool isNegated)
    {
        Plan(nameof(TracePlan.AddGate), parent, needed, isNegated);
        return _gates++;
    }

    /// <summary>Makes a condition an input of a gate, and gives the code that asks for its outcome.</summary>
    private Node Add(Condition condition, int gate)
    {
        List<Node> steps =
            [.. condition.Counts.Select(count => Ask(nameof(TraceScan.CountOf), count.Counter.Index).At(count.Span))];
        switch (condition)
        {
            case AtLeast term:
                Plan(nameof(TracePlan.AddThreshold), gate, term.Counter.Index, term.Bound);
                steps.Add(Ask(nameof(TraceScan.Reaches), term.Counter.Index, term.Bound));
                break;
            case Exceeds term:
                Plan(nameof(TracePlan.AddComparison), gate, term.Greater.Index, term.Lesser.Index);
                steps.Add(Ask(nameof(TraceScan.Exceeds), term.Greater.Index, term.Lesser.Index));
                break;
            case Negation negation:
                steps.Add(new Not(Add(negation.Operand, AddGate(gate, needed: 1, isNegated: true))));
                break;
            case Junction junction:
                int needed = junction.Operator == LogicalOperator.And ? junction.Operands.Count : 1;
                int own = AddGate(gate, needed, isNegated: false);
                steps.AddRange(junction.Operands.Select(operand => Add(operand, own)));
                steps.Add(Ask(nameof(TraceScan.Holds), own));
                break;
        }

        return (steps is [Node only] ? only : new Block([.. steps])).At(condition.Span);
    }

    // scan = TraceScan.Start(plan); while (scan.MoveNext()) { if (filter) scan.Accept(); } scan.Finish()
    private Node[] Scan(bool findsCauses)
    {
        Counter[] filtered = [.. _rule.Counters.Where(counter => counter.Filter is not null)];
        Node body = filtered.Length == 0
            ? Constant.Nothing
            : Block.Statements(
                _counter.Store(Ask(nameof(TraceScan.Counter))),
                _rule.Attributes.Store(Ask(nameof(TraceScan.Attributes))),
                Conditional.If(RunFilter(filtered), Ask(nameof(TraceScan.Accept))));

        Node start = Call.To(typeof(TraceScan), nameof(TraceScan.Start), _plan, Constant.Of(findsCauses));
        return
        [
            _scan.Store(Access.Read(new FieldPath(Spans.NameRoot), start)),
            While.OverItems(Ask(nameof(TraceScan.MoveNext)), body),
            Ask(nameof(TraceScan.Finish)),
        ];
    }

    /// <summary>Finds the filter of the current counter by halving, and runs it.</summary>
    private Node RunFilter(ReadOnlySpan<Counter> counters)
    {
        if (counters is [Counter only])
        {
            // In an explanation, the scan says which span is being tested.
            return new Block([_scan.Load().At(only.Name.Span), only.Filter!]);
        }

        int half = counters.Length / 2;
        var isEarlier = new Compare(CompareOperator.Less, _counter.Load(), Constant.Of(counters[half].Index));
        return new Conditional(isEarlier, RunFilter(counters[..half]), RunFilter(counters[half..]));
    }
}
