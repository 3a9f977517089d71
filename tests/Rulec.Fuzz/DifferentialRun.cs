using System.Collections.Concurrent;
using System.Diagnostics;
using Rulec.Tests.Trials;

namespace Rulec.Fuzz;

/// <summary>Compares the interpreter, IL and packs on distinct generated rules, on every core.</summary>
internal sealed class DifferentialRun(int wanted)
{
    private const int BatchSize = 200;
    private const int BatchesPerOptimized = 100;
    private const int BatchesPerReport = 50;

    private readonly Lock _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly SortedDictionary<Dialect, int> _byDialect = [];
    private int _batches;
    private int _compared;
    private int _optimized;
    private int _differences;

    /// <returns>Whether they agree on all.</returns>
    public bool Run(ulong seed)
    {
        IEnumerable<Trial[]> batches = TrialBatch.Generate(seed).Chunk(BatchSize).TakeWhile(_ => _compared < wanted);
        Parallel.ForEach(
            Partitioner.Create(batches, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (trials, _, number) => Compare(new TrialBatch(trials), optimizes: (number + 1) % BatchesPerOptimized == 0));
        Report();
        return _differences == 0;
    }

    private void Compare(TrialBatch batch, bool optimizes)
    {
        List<string> differences = batch.FindDifferences(optimizes);
        lock (_gate)
        {
            differences.ForEach(difference => Console.WriteLine($"== {difference}"));
            _differences += differences.Count;
            foreach (Dialect dialect in batch.Dialects)
            {
                _byDialect[dialect] = _byDialect.GetValueOrDefault(dialect) + 1;
                _compared++;
                _optimized += optimizes ? 1 : 0;
            }

            if (++_batches % BatchesPerReport == 0)
            {
                Report();
            }
        }
    }

    private void Report()
    {
        string dialects = string.Join(", ", _byDialect.Select(count => $"{count.Key} {count.Value}"));
        Console.WriteLine(
            $"{_compared} rules ({dialects}), {_optimized} optimised, {_differences} differences, "
            + $"{_clock.Elapsed.TotalSeconds:F0} s");
    }
}
