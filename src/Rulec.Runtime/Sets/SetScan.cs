using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Sets;

/// <summary>
/// A context's room for matching sets: which code is to run next, and the values that rules share. A value is stamped
/// with the number of its run, so nothing is cleared between items.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SetScan : IScratch<Context, SetScan>
{
    private int[][] _buffers = [[], []];
    private (long Run, Value Value)[] _slots = [];
    private long _run;

    private SetScan()
    {
    }

    internal bool IsBusy { get; set; }

    /// <summary>The shape for a set's predicate to run, or the subject for its evaluator to read.</summary>
    internal int Wanted { get; set; }

    internal int WantedRow { get; set; }

    /// <summary>For each rule, the places where it can fail, by the numbers that its code gives them.</summary>
    internal SourceSpan[][] Sites { get; private set; } = [];

    internal int Rule { get; set; }

    static SetScan IScratch<Context, SetScan>.Create(Context owner) => new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Choice(Context context) => Of(context).Wanted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Row(Context context) => Of(context).WantedRow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Knows(int slot, Context context)
    {
        SetScan scan = Of(context);
        return scan._slots[slot].Run == scan._run;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Recall(int slot, Context context) => Of(context)._slots[slot].Value;

    public static long ErrorCount(Context context) => context.ErrorCount;

    /// <summary>Keeps a value unless it came with a warning, which the next rule has to get for itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Keep(int slot, long errorsBefore, Value value, Context context)
    {
        if (context.ErrorCount == errorsBefore)
        {
            SetScan scan = Of(context);
            scan._slots[slot] = (scan._run, value);
        }

        return value;
    }

    /// <summary>Records the pending failure at one of the sites of the rule that is running.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Record(Context context, Severity severity, int site) =>
        context.RecordPendingFailure(severity, Of(context).SiteAt(site));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static SetScan Of(Context context) => context.Scratch<SetScan>();

    internal SourceSpan SiteAt(int site) => Sites[Rule][site];

    /// <summary>
    /// Gives up the match that is under way to a copy, from which <see cref="Resume"/> takes it back.
    /// </summary>
    internal SetScan Suspend()
    {
        var copy = (SetScan)MemberwiseClone();
        Resume(new SetScan());
        return copy;
    }

    internal void Resume(SetScan other)
    {
        (_buffers, _slots, _run) = (other._buffers, other._slots, other._run);
        (IsBusy, Wanted, WantedRow) = (other.IsBusy, other.Wanted, other.WantedRow);
        (Sites, Rule) = (other.Sites, other.Rule);
    }

    internal void Start(int slotCount, SourceSpan[][] sites)
    {
        IsBusy = true;
        if (Sites != sites)
        {
            Sites = sites;
        }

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
