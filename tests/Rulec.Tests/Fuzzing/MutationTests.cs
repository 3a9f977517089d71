namespace Rulec.Tests.Fuzzing;

/// <summary>A short run of what <c>tests/Rulec.Fuzz/fuzz --tokens</c> does at length.</summary>
internal sealed class MutationTests
{
    private const int Samples = 300;
    private const int Seed = 1;

    [TestCaseSource(typeof(FuzzTarget), nameof(FuzzTarget.Names))]
    public void ChangedTokensBreakNothing(string name)
    {
        var target = FuzzTarget.Named(name);
        var mutator = new TokenMutator(target, Seed);
        int accepted = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            string input = mutator.Next();
            Assert.That(() => accepted += target.Run(input) ? 1 : 0, Throws.Nothing, input);
        }

        Assert.That(accepted, Is.InRange(Samples / 20, Samples - 1), "Some inputs must be valid, and some not.");
    }
}
