using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>The state of <c>head</c>, <c>slice</c> and <c>enumerate</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlCounter
{
    private readonly KeyTable<StrongBox<long>> _groups = new();
    private long _count;

    private TqlCounter()
    {
    }

    public static TqlCounter Create() => new();

    /// <summary>Whether a slice that has not ended takes the event with this number.</summary>
    public static bool IsTaken(long number, long begin, long stride) =>
        number >= begin && (number - begin) % stride == 0;

    /// <summary>How many events came before this one.</summary>
    public long Next() => _count++;

    /// <summary>How many events of the same group came before this one.</summary>
    public long NextIn(Context context, Value group, ErrorSink errors) => _groups.Find(context, group, errors).Value++;
}
