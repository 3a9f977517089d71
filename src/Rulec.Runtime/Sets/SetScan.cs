using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Sets;

/// <summary>
/// A context's room for matching sets: which code is to run next, and the values that rules share. A value is stamped
/// with the number of its run, so nothing is cleared between items.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SetScan
{
    private readonly int[][] _buffers = [[], []];
    private (long Run, Value Value)[] _slots = [];
    private long _run;

    internal SetScan()
    {
    }

    internal bool IsBusy { get; set; }

    /// <summary>The shape for a set's predicate to run, or the subject for its evaluator to read.</summary>
    internal int Wanted { get; set; }

    internal int WantedRow { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Choice(Context context) => context.SetScan!.Wanted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Row(Context context) => context.SetScan!.WantedRow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Knows(int slot, Context context) => context.SetScan!._slots[slot].Run == context.SetScan._run;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Recall(int slot, Context context) => context.SetScan!._slots[slot].Value;

    public static long ErrorCount(Context context) => context.ErrorCount;

    /// <summary>Keeps a value unless it came with a warning, which the next rule has to get for itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Keep(int slot, long errorsBefore, Value value, Context context)
    {
        if (context.ErrorCount == errorsBefore)
        {
            SetScan scan = context.SetScan!;
            scan._slots[slot] = (scan._run, value);
        }

        return value;
    }

    internal void Start(int slotCount)
    {
        IsBusy = true;
        _run++;
        if (_slots.Length < slotCount)
        {
            _slots = new (long, Value)[slotCount];
        }
    }

    internal Span<int> Buffer(int which, int length)
    {
        if (_buffers[which].Length < length)
        {
            _buffers[which] = new int[2 * length];
        }

        return _buffers[which];
    }
}
