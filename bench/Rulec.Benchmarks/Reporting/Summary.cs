using System.Runtime.InteropServices;
using Rulec.Benchmarks.Peers;
using Rulec.Benchmarks.Races;
using Rulec.Benchmarks.Timing;

namespace Rulec.Benchmarks.Reporting;

/// <summary>Writes the results of a run as Markdown.</summary>
internal sealed class Summary(IReadOnlyList<RaceResult> results, TextWriter output)
{
    public static string Time(double nanoseconds) => nanoseconds switch
    {
        < 100 => $"{nanoseconds:0.0} ns",
        < 10_000 => $"{nanoseconds:N0} ns",
        _ => $"{nanoseconds / 1000:N0} µs",
    };

    public void Write()
    {
        output.WriteLine(
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, "
            + $"{Environment.ProcessorCount} processors. A time is the median for one item.");
        WriteRules();
        WriteLeadOverInterpreter();
        WritePeers();
        WriteTyped();
        WriteTimes("For one event", RaceKind.JsonBytes, [RuleRaces.IL, TypedRaces.Serializer]);
        WriteBuilding();
        WriteTimes("For one span", RaceKind.Processor, [ProcessorRace.Attributes, ProcessorRace.Transform]);
        WriteSets();
        WriteJsonLines();
        WriteCompiling();
    }

    private static string Size(Cost cost) => $"{cost.Bytes:N0} B";

    /// <summary>How many times as fast Rulec is as the fastest of the rivals.</summary>
    private static double LeadOver(RaceResult result, params string[] rivals) =>
        rivals.Min(rival => result[rival]) / result[RuleRaces.IL];

    private IEnumerable<RaceResult> OfKind(RaceKind kind) => results.Where(result => result.Race.Kind == kind);

    private void WriteRules() => WriteTable(
        ["Rule", "Rulec", "Allocates", "Hand-written", "Rulec / hand", "Interpreter", "Interpreter / Rulec"],
        OfKind(RaceKind.Rule).Select(string[] (result) =>
        [
            result.Race.Name,
            Time(result[RuleRaces.IL]),
            Size(result.Costs[RuleRaces.IL]),
            Time(result[RuleRaces.HandWritten]),
            $"{result[RuleRaces.IL] / result[RuleRaces.HandWritten]:0.00}",
            Time(result[RuleRaces.Interpreter]),
            $"{LeadOver(result, RuleRaces.Interpreter):0.0}",
        ]));

    private void WriteLeadOverInterpreter()
    {
        double[] leads = [.. OfKind(RaceKind.Rule).Select(result => LeadOver(result, RuleRaces.Interpreter))];
        if (leads.Length > 0)
        {
            output.WriteLine();
            output.WriteLine($"Interpreter / Rulec, as a geometric mean: {Math.Exp(leads.Average(Math.Log)):0.0}");
        }
    }

    private void WritePeers()
    {
        string[] entrants = [RuleRaces.IL, .. PeerEntrants.Dynamic];
        WriteTable(
            ["Rule", .. entrants, "Best peer / Rulec"],
            results.Where(result => result.Costs.ContainsKey(PeerEntrants.Expresso)).Select(string[] (result) =>
            [
                result.Race.Name,
                .. entrants.Select(entrant => Time(result[entrant])),
                $"{LeadOver(result, PeerEntrants.Dynamic):0.00}",
            ]));
    }

    private void WriteTyped() => WriteTable(
        ["On a class", "Rulec", "Allocates", "Lambda", "Rulec / lambda", .. PeerEntrants.Typed, "Best peer / Rulec"],
        OfKind(RaceKind.Typed).Select(string[] (result) =>
        [
            result.Race.Name,
            Time(result[RuleRaces.IL]),
            Size(result.Costs[RuleRaces.IL]),
            Time(result[RuleRaces.HandWritten]),
            $"{result[RuleRaces.IL] / result[RuleRaces.HandWritten]:0.00}",
            .. PeerEntrants.Typed.Select(entrant => Time(result[entrant])),
            $"{LeadOver(result, PeerEntrants.Typed):0.00}",
        ]));

    private void WriteBuilding() => WriteTable(
        [$"`{BuildingRace.Rule}`, with its input built", "Time", "Allocates"],
        OfKind(RaceKind.Building)
            .SelectMany(result => result.Costs)
            .Select(string[] (entry) => [entry.Key, Time(entry.Value.Nanoseconds), Size(entry.Value)]));

    private void WriteSets() => WriteTable(
        ["For one event", SetRaces.Few, SetRaces.Many, "Ratio"],
        OfKind(RaceKind.Set).Select(string[] (result) =>
        [
            result.Race.Name,
            Time(result[SetRaces.Few]),
            Time(result[SetRaces.Many]),
            $"{result[SetRaces.Many] / result[SetRaces.Few]:0.00}",
        ]));

    private void WriteJsonLines()
    {
        string[] entrants = [JsonLinesRace.Bare, JsonLinesRace.OneCore, JsonLinesRace.AllCores];
        WriteTimes("For one line", RaceKind.JsonLines, entrants);
    }

    private void WriteCompiling()
    {
        string[] entrants = [CompileRaces.Compile, CompileRaces.CompileAndRun, .. CompileRaces.Hits];
        WriteTimes("One line, warm", RaceKind.Compile, entrants);
    }

    private void WriteTimes(string title, RaceKind kind, string[] entrants) => WriteTable(
        [title, .. entrants],
        OfKind(kind).Select(
            string[] (result) => [result.Race.Name, .. entrants.Select(entrant => Time(result[entrant]))]));

    private void WriteTable(string[] head, IEnumerable<string[]> body)
    {
        string[][] rows = [.. body];
        if (rows.Length == 0)
        {
            return;
        }

        output.WriteLine();
        WriteRow(head);
        WriteRow(["---", .. Enumerable.Repeat("---:", head.Length - 1)]);
        Array.ForEach(rows, WriteRow);
    }

    private void WriteRow(string[] cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");
}
