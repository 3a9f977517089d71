using System.CommandLine;
using System.Globalization;
using Rulec.Benchmarks;
using Rulec.Benchmarks.Floors;
using Rulec.Benchmarks.Growth;
using Rulec.Benchmarks.Races;
using Rulec.Benchmarks.Reporting;
using Rulec.Benchmarks.Timing;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is [ColdSet.Command])
{
    ColdSet.Measure();
    return 0;
}

if (args is [GrowthTable.Command, .. string[] words])
{
    GrowthTable.Write(words);
    return 0;
}

if (args is [OtlpFloors.Command, string kind, .. string[] paths])
{
    OtlpFloors.Run(kind, paths);
    return 0;
}

if (args is [BudgetTable.Command])
{
    BudgetTable.Write();
    return 0;
}

if (args is ["--filter", ..])
{
    return SecondOpinion.Run(args) ? 0 : 1;
}

var names = new Argument<string[]>("NAME") { Description = "Run only the races whose names hold one of these." };
var check = new Option<bool>("--check") { Description = "Only check that the entrants give equal answers." };
var quick = new Option<bool>("--quick") { Description = "Time each entrant for a tenth as long." };
var chart = new Option<FileInfo>("--chart") { Description = "Draw the chart to this SVG file." };
var command = new RootCommand("Times Rulec and its rivals. With --filter first, BenchmarkDotNet does it.")
{
    names, check, quick, chart,
};
command.SetAction(Run);
return command.Parse(args).Invoke();

int Run(ParseResult parsed)
{
    string[] wanted = [.. (parsed.GetValue(names) ?? []).DefaultIfEmpty("")];
    Race[] races = [.. Race.All.Where(race => wanted.Any(race.Name.Contains))];
    if (races.Length == 0)
    {
        Console.Error.WriteLine($"No such race. There are: {string.Join(", ", Race.All.Select(race => race.Name))}.");
        return 2;
    }

    if (parsed.GetValue(check))
    {
        Console.WriteLine($"{races.Sum(race => race.Prepare().Count)} entrants agree in {races.Length} races.");
        return 0;
    }

    var timer = new RaceTimer(TimeSpan.FromMilliseconds(parsed.GetValue(quick) ? 60 : 600));
    List<RaceResult> results = [];
    foreach (Race race in races)
    {
        Console.Error.WriteLine($"{results.Count + 1}/{races.Length} {race.Name}");
        results.Add(timer.Time(race));
    }

    new Summary(results, Console.Out).Write();
    if (parsed.GetValue(chart) is { } file)
    {
        Chart.Draw(results).Save(file.FullName);
    }

    return 0;
}
