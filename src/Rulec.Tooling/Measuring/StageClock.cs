using System.Diagnostics;

namespace Rulec.Tooling.Measuring;

/// <summary>The steps from the bytes of an input to those of the output.</summary>
internal enum Stage
{
    Reading,
    Rules,
    Writing,
}

/// <summary>Shares out the time and the allocation of one pass among the stages that take turns in it.</summary>
internal sealed class StageClock
{
    private readonly (long Ticks, long Bytes)[] _spent = new (long, long)[Enum.GetValues<Stage>().Length];
    private long _allocated = GC.GetAllocatedBytesForCurrentThread();
    private long _time = Stopwatch.GetTimestamp();

    /// <summary>How many items the pass has had.</summary>
    public int Items { get; set; }

    /// <summary>The median cost of each stage that ran, for one item, in the later half of some passes.</summary>
    public static (Stage Stage, Cost Cost)[] Measure(Action<StageClock> pass, int minPasses, TimeSpan time)
    {
        List<StageClock> clocks = [];
        for (var total = Stopwatch.StartNew(); clocks.Count < minPasses || total.Elapsed < time;)
        {
            var clock = new StageClock();
            pass(clock);
            clocks.Add(clock);
        }

        clocks.RemoveRange(0, clocks.Count / 2);
        return
        [
            .. from stage in Enum.GetValues<Stage>()
               let costs = clocks.ConvertAll(clock => clock.CostOf(stage))
               where costs.Exists(cost => cost.Nanoseconds > 0)
               select (stage, new Cost(
                   Lane.Median(costs.Select(cost => cost.Nanoseconds)), Lane.Median(costs.Select(cost => cost.Bytes)))),
        ];
    }

    /// <summary>Puts all since the last call down to a stage.</summary>
    public void End(Stage stage)
    {
        (long time, long allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        _spent[(int)stage].Ticks += time - _time;
        _spent[(int)stage].Bytes += allocated - _allocated;
        (_time, _allocated) = (time, allocated);
    }

    private Cost CostOf(Stage stage) => new(
        _spent[(int)stage].Ticks * 1e9 / Stopwatch.Frequency / Items, (double)_spent[(int)stage].Bytes / Items);
}
