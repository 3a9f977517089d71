using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The state of <c>timeshift</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlTimeshift
{
    private Value _first;

    private TqlTimeshift()
    {
    }

    public static TqlTimeshift Create() => new();

    /// <summary>
    /// Moves a time so that the first one falls on the start, and divides the time since by the speed.
    /// </summary>
    public Value Shift(Value field, Value start, double speed, ErrorSink errors)
    {
        Value time = TqlRelations.Interpret(field);
        if (time.Kind != ValueKind.Time)
        {
            TqlTypes.NullOrFail("a time", field, errors);
            return field;
        }

        _first = _first.IsNull ? time : _first;
        Value elapsed = TqlArithmetic.Subtract(time, _first, errors);
        Value scaled = speed == 1 ? elapsed : TqlArithmetic.Divide(elapsed, speed, errors);
        return TqlArithmetic.Add(start.IsNull ? _first : start, scaled, errors);
    }
}
