using Rulec.Benchmarks.Peers;
using Rulec.Benchmarks.Races;
using Rulec.Benchmarks.Timing;

namespace Rulec.Benchmarks.Reporting;

/// <summary>What the project aims for, and whether a run reached it.</summary>
internal static class Targets
{
    public static double TimesHandWritten(RaceResult result) => result[RuleRaces.IL] / result[RuleRaces.HandWritten];

    public static double LeadOver(RaceResult result, params string[] rivals) =>
        rivals.Min(rival => result[rival]) / result[RuleRaces.IL];

    public static double Growth(RaceResult result) => result[SetRaces.Many] / result[SetRaces.Few];

    public static bool HasPeers(RaceResult result) => result.Costs.ContainsKey(PeerEntrants.Expresso);

    /// <summary>A row for each target that the results bear on: the target, the figure and the verdict.</summary>
    public static IEnumerable<string[]> Judge(IReadOnlyList<RaceResult> results)
    {
        RaceResult[] rules = [.. results.Where(result => result.Race.Kind == RaceKind.Rule)];
        RaceResult[] withPeers = [.. rules.Where(HasPeers)];
        RaceResult[] compiles = [.. results.Where(result => result.Race.Kind == RaceKind.Compile)];
        RaceResult[] sets = [.. results.Where(result => result.Race.Kind == RaceKind.Set)];
        RaceResult[] lines = [.. results.Where(result => result.Race.Kind == RaceKind.JsonLines)];
        string[] allPeers = [.. PeerEntrants.Dynamic, .. PeerEntrants.Typed];
        return
        [
            .. Each("At most 1.2 times hand-written C#", rules, TimesHandWritten, ratio => ratio <= 1.2),
            .. Each("0 B an item", rules, result => result.Costs[RuleRaces.IL].Bytes, bytes => bytes == 0),
            .. BesideInterpreter(rules),
            .. Each(
                "At least twice as fast as the best peer that looks fields up by name",
                withPeers,
                result => LeadOver(result, PeerEntrants.Dynamic),
                lead => lead >= 2),
            .. Each(
                "At least twice as fast as the best peer, typed objects included",
                withPeers,
                result => LeadOver(result, allPeers),
                lead => lead >= 2),
            .. Each("10,000 rules for at most 3 times the cost of 10", sets, Growth, ratio => ratio <= 3),
            .. Each(
                "JSON Lines within 1.3 times a bare `Utf8JsonReader`, on one core",
                lines,
                result => result[JsonLinesRace.OneCore] / result[JsonLinesRace.Bare],
                ratio => ratio <= 1.3),
            .. Each("`Compile` under 0.5 ms", compiles, MillisecondsOf(CompileRaces.Compile), time => time < 0.5),
            .. Each("The same with the JIT", compiles, MillisecondsOf(CompileRaces.CompileAndRun), time => time < 0.5),
            .. Each(
                "A cache hit under 100 ns",
                compiles,
                result => CompileRaces.Hits.Max(overload => result[overload]),
                time => time < 100),
        ];
    }

    private static Func<RaceResult, double> MillisecondsOf(string entrant) => result => result[entrant] / 1e6;

    private static IEnumerable<string[]> Each(
        string target, RaceResult[] results, Func<RaceResult, double> figureOf, Func<double, bool> isMet)
    {
        if (results.Length == 0)
        {
            yield break;
        }

        string[] missed = [.. results.Where(result => !isMet(figureOf(result))).Select(result => result.Race.Name)];
        string verdict = missed.Length == 0 ? "met"
            : missed.Length == results.Length ? "**missed** on all"
            : $"**missed** on {missed.Length} of {results.Length}: {string.Join(", ", missed)}";
        yield return [target, $"{results.Min(figureOf):0.##} to {results.Max(figureOf):0.##}", verdict];
    }

    private static IEnumerable<string[]> BesideInterpreter(RaceResult[] rules)
    {
        if (rules.Length > 0)
        {
            double mean = Math.Exp(rules.Average(result => Math.Log(LeadOver(result, RuleRaces.Interpreter))));
            string verdict = mean >= 5 ? "met" : "**missed**";
            yield return ["At least 5 times as fast as the interpreter (geometric mean)", $"{mean:0.#}", verdict];
        }
    }
}
