using System.Diagnostics;
using System.Runtime;
using Rulec.Benchmarks.Races;

namespace Rulec.Benchmarks.Timing;

/// <summary>What one operation costs.</summary>
internal sealed record Cost(double Nanoseconds, double Bytes);

internal sealed record RaceResult(Race Race, IReadOnlyDictionary<string, Cost> Costs)
{
    public double this[string entrant] => Costs[entrant].Nanoseconds;
}

/// <summary>
/// Times entrants in short turns, one after another, and takes the median turn of each. Whatever else the machine does
/// then falls on all alike, which a ratio of two times of a few nanoseconds needs.
/// </summary>
internal sealed class RaceTimer(TimeSpan timePerEntrant)
{
    private const int TrialTurns = 5;

    // Far shorter than the scheduler's time slice, so that most turns are not interrupted.
    private static readonly TimeSpan TurnTime = TimeSpan.FromMicroseconds(250);

    // Longer than the runtime waits before it optimises hot methods.
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxWarmUpTime = TimeSpan.FromSeconds(5);

    public RaceResult Time(Race race)
    {
        IReadOnlyList<Entrant> entrants = race.Prepare();

        // Without the garbage between them, the items of every entrant lie as close together as they can.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        WarmUp(entrants);
        Lane[] lanes = [.. entrants.Select(entrant => new Lane(entrant, CountCallsInBestTurn(entrant)))];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < timePerEntrant * lanes.Length;)
        {
            Array.ForEach(lanes, lane => lane.TakeTurn());
        }

        return new RaceResult(race, lanes.ToDictionary(lane => lane.Entrant.Name, lane => lane.Median));
    }

    /// <summary>Runs until the JIT has nothing left to optimise in the background.</summary>
    private static void WarmUp(IReadOnlyList<Entrant> entrants)
    {
        var total = Stopwatch.StartNew();
        var quiet = Stopwatch.StartNew();
        for (long known = 0; quiet.Elapsed < QuietTime && total.Elapsed < MaxWarmUpTime;)
        {
            foreach (Entrant entrant in entrants)
            {
                CountCallsInTurn(entrant);
            }

            long compiled = JitInfo.GetCompiledMethodCount() - JitInfo.GetCompiledMethodCount(currentThread: true);
            if (compiled != known)
            {
                known = compiled;
                quiet.Restart();
            }
        }
    }

    private static int CountCallsInBestTurn(Entrant entrant) =>
        Enumerable.Range(0, TrialTurns).Max(_ => CountCallsInTurn(entrant));

    private static int CountCallsInTurn(Entrant entrant)
    {
        int calls = 0;
        for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) < TurnTime; calls++)
        {
            entrant.Run();
        }

        return Math.Max(calls, 1);
    }

    private sealed record Lane(Entrant Entrant, int Calls)
    {
        private readonly List<Cost> _turns = [];

        public Cost Median => new(MedianOf(turn => turn.Nanoseconds), MedianOf(turn => turn.Bytes));

        public void TakeTurn()
        {
            Action run = Entrant.Run;
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            long start = Stopwatch.GetTimestamp();
            for (int call = 0; call < Calls; call++)
            {
                run();
            }

            TimeSpan time = Stopwatch.GetElapsedTime(start);
            long bytes = GC.GetAllocatedBytesForCurrentThread() - allocated;
            double operations = (double)Calls * Entrant.Operations;
            _turns.Add(new Cost(time.TotalNanoseconds / operations, bytes / operations));
        }

        private double MedianOf(Func<Cost, double> part) => _turns.Select(part).Order().ElementAt(_turns.Count / 2);
    }
}
