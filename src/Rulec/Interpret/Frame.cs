namespace Rulec.Interpret;

/// <summary>Evaluates one node. Its result means nothing if the frame is left leaving.</summary>
internal delegate Value Step(ref Frame frame);

/// <summary>The state of one run.</summary>
internal ref struct Frame(Context context, Span<Value> variables)
{
    public readonly Context Context = context;
    public readonly Span<Value> Variables = variables;

    /// <summary>What the run is unwinding to, an exit or a recovery, or null while it goes forward.</summary>
    public object? Destination;

    public readonly bool IsLeaving => Destination is not null;

    /// <summary>Stops unwinding, and says so, if the run has reached its destination.</summary>
    public bool ArriveAt(object place)
    {
        if (!ReferenceEquals(Destination, place))
        {
            return false;
        }

        Destination = null;
        return true;
    }
}
