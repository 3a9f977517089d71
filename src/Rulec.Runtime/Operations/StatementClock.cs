using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Operations;

/// <summary>Sums the time that a rule spends in each of its statements. Only a rule being profiled calls it.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StatementClock
{
    private const int Nowhere = -1;

    [ThreadStatic]
    private static Tally? _tally;

    /// <summary>Starts a statement, and ends one that a failure or a jump has left.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Enter(int statement)
    {
        Leave();
        Tally tally = _tally!;
        tally.Runs[statement]++;
        tally.Current = statement;
        tally.Start = Stopwatch.GetTimestamp();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Leave()
    {
        if (_tally is { Current: not Nowhere } tally)
        {
            tally.Ticks[tally.Current] += Stopwatch.GetTimestamp() - tally.Start;
            tally.Current = Nowhere;
        }
    }

    /// <summary>Starts this thread's sums afresh.</summary>
    internal static Tally Restart(int statements) => _tally = new Tally(new long[statements], new long[statements]);

    internal sealed record Tally(long[] Runs, long[] Ticks)
    {
        public int Current { get; set; } = Nowhere;

        public long Start { get; set; }
    }
}
