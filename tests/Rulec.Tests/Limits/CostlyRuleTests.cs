using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>A short run of the search for costly rules, at a small share of the default limits.</summary>
internal sealed class CostlyRuleTests
{
    private const int Share = 100;

    // Garbage counts too, and the last call may pass a limit before it is stopped.
    private const int BytesPerStep = 8;

    private static readonly RuleLimits Limits = new()
    {
        Steps = RuleLimits.Default.Steps / Share,
        TextLength = 2 * RuleLimits.Default.TextLength / Share,
        ValueBytes = 2 * RuleLimits.Default.ValueBytes / Share,
    };

    [Test]
    public void WhatARuleAllocatesFollowsItsStepsWhichBothBackEndsCountAlike()
    {
        int stopped = 0;
        CsCheck.Gen.Int.Check(
            samples: 40,
            seed =>
            {
                var rule = CostlyRule.Draw(seed);
                string? compiled = Run(rule, Backend.IL);
                Assert.That(Run(rule, Backend.Interpreter), Is.EqualTo(compiled));
                stopped += compiled?.Contains("too many steps") == true ? 1 : 0;
            },
            seed => $"{seed}: {CostlyRule.Draw(seed)}");

        Assert.That(stopped, Is.GreaterThan(5));
    }

    private static string? Run(CostlyRule costly, Backend backend)
    {
        if (costly.Compile(backend, Limits) is not { } rule)
        {
            return null;
        }

        Context context = costly.CreateContext();
        long before = GC.GetAllocatedBytesForCurrentThread();
        rule.Mutator(context);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(BytesPerStep * Limits.Steps));
        return $"{context.StepsLeft} {context.Room} {string.Join('\n', context.Errors)}";
    }
}
