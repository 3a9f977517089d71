using Rulec.Tests.Limits;

namespace Rulec.Fuzz;

/// <summary>
/// Compiles and runs generated rules at the default limits, each on an item of 1 MB, and reports those that take too
/// much processor time or do not fit the heap.
/// </summary>
internal sealed class CostRun
{
    private const ulong MaxHeap = 512 * 1024 * 1024;

    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(3);

    /// <summary>A rule cannot be interrupted from outside, so one that outlasts this ends the search.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private int _compiled;
    private int _stopped;
    private int _findings;
    private (TimeSpan Time, string Rule) _slowest = (TimeSpan.Zero, "");

    /// <returns>Whether every rule kept within both bounds.</returns>
    public bool Run(int count, int firstSeed)
    {
        AppContext.SetData("GCHeapHardLimit", MaxHeap);
        GC.RefreshMemoryLimit();
        for (int seed = firstSeed; seed < firstSeed + count; seed++)
        {
            var rule = CostlyRule.Draw(seed);
            string name = $"{seed}: {rule}";
            if (!Task.Run(() => Try(rule, name)).Wait(Patience))
            {
                Console.WriteLine($"== does not end, {name}");
                return false;
            }
        }

        Console.WriteLine(
            $"{count} rules, {_compiled} compiled, {_stopped} stopped by a limit, {_findings} findings in a heap of "
            + $"{GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20} MiB. The slowest took "
            + $"{_slowest.Time.TotalSeconds:F2} s, {_slowest.Rule}");
        return _findings == 0;
    }

    private static string StartOf(Value value) => string.Concat($"{value}".ReplaceLineEndings(" ").Take(24));

    private void Try(CostlyRule costly, string name)
    {
        Context context = costly.CreateContext();
        name += $"\n   on {string.Join(", ", context.Event.Select(field => $"{field.Key}: {StartOf(field.Value)}"))}";
        GC.Collect();
        TimeSpan start = Environment.CpuUsage.TotalTime;
        try
        {
            if (costly.Compile(Backend.IL, new RuleLimits()) is { } rule)
            {
                _compiled++;
                rule.Mutator(context);
                _stopped += context.HasFailed ? 1 : 0;
            }
        }
        catch (OutOfMemoryException)
        {
            Report($"out of memory, {name}");
        }

        TimeSpan time = Environment.CpuUsage.TotalTime - start;
        _slowest = time > _slowest.Time ? (time, name) : _slowest;
        if (time > MaxTime)
        {
            Report($"{time.TotalSeconds:F1} s{(context.HasFailed ? " until it was stopped" : "")}, {name}");
        }
    }

    private void Report(string finding)
    {
        _findings++;
        Console.WriteLine($"== {finding}");
    }
}
