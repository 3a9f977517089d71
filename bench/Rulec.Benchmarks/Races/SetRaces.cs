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
        CreateTyped("typed sets with one threshold", distinctThresholds: false),
        CreateTyped("typed sets with a threshold for each rule", distinctThresholds: true),
    ];

    private static Race Create(string name, bool distinctThresholds) =>
        new(RaceKind.Set, name, () => [Enter(Few, 10, distinctThresholds), Enter(Many, 10_000, distinctThresholds)]);

    private static Entrant Enter(string name, int count, bool distinctThresholds)
    {
        var tenants = new Tenants(count, distinctThresholds);
        RuleSet set = RuleCompiler.CompileSet(tenants.CreateRules());
        Context[] items = tenants.CreateItems();
        tenants.Check(set.Match, items);
        int[] matches = new int[count];
        return Entrant.Testing(name, item => set.Match(item, matches) > 0, items) with { Answer = "" };
    }

    private static Race CreateTyped(string name, bool distinctThresholds) => new(
        RaceKind.Set,
        name,
        () => [EnterTyped(Few, 10, distinctThresholds), EnterTyped(Many, 10_000, distinctThresholds)]);

    private static Entrant EnterTyped(string name, int count, bool distinctThresholds)
    {
        var tenants = new Tenants(count, distinctThresholds);
        RuleSet<TenantRequest> set = RuleCompiler.CompileSet<TenantRequest>(tenants.CreateRules());
        Context[] events = tenants.CreateItems();
        tenants.Check((item, matches) => set.Match(TenantRequest.Of(item), matches), events);
        int[] matches = new int[count];
        TenantRequest[] items = Array.ConvertAll(events, TenantRequest.Of);
        return Entrant.Testing(name, item => set.Match(item, matches) > 0, items) with { Answer = "" };
    }

    private sealed record TenantRequest(string Tenant, long Status)
    {
        public static TenantRequest Of(Context item) =>
            new(item.Event["tenant"].AsString(), item.Event["status"].AsInt());
    }
}
