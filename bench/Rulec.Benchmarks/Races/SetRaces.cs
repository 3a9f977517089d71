using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks.Races;

/// <summary>A small rule set beside a large one. Each has its own events, and is checked against those.</summary>
internal static class SetRaces
{
    public const string Few = "10 rules";
    public const string Many = "10,000 rules";

    public static IEnumerable<Race> All =>
    [
        Create("sets with one threshold", distinctThresholds: false),
        Create("sets with a threshold for each rule", distinctThresholds: true),
    ];

    private static Race Create(string name, bool distinctThresholds) =>
        new(RaceKind.Set, name, () => [Enter(Few, 10, distinctThresholds), Enter(Many, 10_000, distinctThresholds)]);

    private static Entrant Enter(string name, int count, bool distinctThresholds)
    {
        var tenants = new Tenants(count, distinctThresholds);
        RuleSet set = RuleCompiler.CompileSet(tenants.CreateRules());
        Context[] items = tenants.CreateItems();
        tenants.Check(set, items);
        int[] matches = new int[count];
        return Entrant.Testing(name, item => set.Match(item, matches) > 0, items) with { Answer = "" };
    }
}
