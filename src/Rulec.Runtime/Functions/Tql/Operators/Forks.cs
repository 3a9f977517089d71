namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The events that one operator makes of one event.</summary>
/// <param name="Place">Which operator it is.</param>
/// <param name="Members">The events themselves, or else what each has at <see cref="Path"/>.</param>
/// <param name="Metadata">The metadata that each starts with.</param>
internal sealed record Fork(long Place, Value Members, ValueMap Metadata)
{
    private int _taken;

    public ValueMap? Template { get; init; }

    public TqlPath? Path { get; init; }

    public bool IsSpent => _taken == TqlLoops.SizeOf(Members);

    public ValueMap Take()
    {
        int index = _taken++;
        Value member = Members.TryGetMap(out ValueMap? record)
            ? new ValueMap { [record.KeyAt(index)] = record.ValueAt(index) }
            : Members.AsList()[index];
        if (Template is null || Path is null)
        {
            return member.AsMap();
        }

        ValueMap next = Template.DeepCopy();
        Path.Set(next, member.DeepCopy());
        return next;
    }
}

/// <summary>The forks of one run, latest first so that events keep their order, and the events that came out.</summary>
internal sealed class Forks : IScratch<Context, Forks>
{
    private readonly Stack<Fork> _pending = [];

    /// <summary>The caller's own map, while a run is under way.</summary>
    private ValueMap? _input;

    public List<ValueMap> Outputs { get; } = [];

    public static Forks Create(Context owner) => new();

    public void Begin(ValueMap input)
    {
        _input = input;
        _pending.Clear();
        Outputs.Clear();
    }

    public void Push(Fork fork) => _pending.Push(fork);

    public void Abandon() => _pending.Clear();

    public long Next(Context context, ErrorSink errors)
    {
        while (_pending.TryPeek(out Fork? latest) && latest.IsSpent)
        {
            _pending.Pop();
        }

        if (_pending.TryPeek(out Fork? fork) && TqlBudget.SpendOnWhole(context, fork.Template, depth: 0, errors))
        {
            context.Event = fork.Take();
            TqlWrites.Refill(context.Metadata, fork.Metadata, errors);
            return fork.Place;
        }

        Restore(context);
        context.SetOutputs(Outputs);
        return TqlFlow.NoFork;
    }

    /// <summary>Puts the caller's own map back, so that loading the next event changes none of the copies.</summary>
    public void Restore(Context context)
    {
        _pending.Clear();
        context.Event = _input ?? context.Event;
        _input = null;
    }
}
