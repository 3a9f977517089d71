using System.Diagnostics;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks;

/// <summary>
/// The time to compile a large set and match its first events, in a process that has compiled nothing.
/// </summary>
internal static class ColdSet
{
    public const string Command = "cold-set";

    private const int RuleCount = 10_000;

    public static void Measure()
    {
        var tenants = new Tenants(RuleCount, distinctThresholds: true);
        NamedRule[] rules = tenants.CreateRules();
        Context[] items = tenants.CreateItems();

        var clock = Stopwatch.StartNew();
        tenants.Check(RuleCompiler.CompileSet(rules), items);
        double seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine(FormattableString.Invariant(
            $"{RuleCount:N0} rules compiled and {items.Length:N0} events matched in {seconds:F2} s"));
    }
}
