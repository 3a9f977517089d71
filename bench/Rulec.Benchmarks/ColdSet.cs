using System.Diagnostics;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks;

/// <summary>
/// The time to compile a large set and match its first events: in a process that has compiled nothing, and again.
/// </summary>
internal static class ColdSet
{
    public const string Command = "cold-set";

    private const int RuleCount = 10_000;
    private const int Rounds = 3;

    public static void Measure()
    {
        var tenants = new Tenants(RuleCount, distinctThresholds: true);
        NamedRule[] rules = tenants.CreateRules();
        Context[] items = tenants.CreateItems();

        for (int round = 1; round <= Rounds; round++)
        {
            var clock = Stopwatch.StartNew();
            tenants.Check(RuleCompiler.CompileSet(rules).Match, items);
            double seconds = clock.Elapsed.TotalSeconds;
            Console.WriteLine(FormattableString.Invariant(
                $"{round}: {RuleCount:N0} rules compiled and {items.Length:N0} events matched in {seconds:F2} s"));
        }
    }
}
