using System.Diagnostics.CodeAnalysis;
using BenchmarkDotNet.Attributes;
using Rulec.Benchmarks.Races;

namespace Rulec.Benchmarks.Timing;

/// <summary>The same entrants under BenchmarkDotNet, as a second opinion. A time is for all of their items.</summary>
public class EntrantBenchmarks
{
    public static IEnumerable<Entry> Entries() =>
        Race.All.SelectMany(race => race.Prepare().Select(entrant => new Entry(race, entrant)));

    [Benchmark]
    [ArgumentsSource(nameof(Entries))]
    [SuppressMessage("Performance", "CA1822", Justification = "It must be an instance's.")]
    public void Run(Entry entry) => entry.Entrant.Run();

    public sealed record Entry(Race Race, Entrant Entrant)
    {
        public override string ToString() => $"{Race.Name}: {Entrant.Name}";
    }
}
