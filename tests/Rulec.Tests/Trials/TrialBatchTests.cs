namespace Rulec.Tests.Trials;

internal sealed class TrialBatchTests
{
    private const int Rules = 100;
    private const ulong Seed = 9;

    [Test]
    public void BackendsAgreeOnRulesThatShareAPack([Values] bool optimizes)
    {
        var batch = new TrialBatch(TrialBatch.Generate(Seed).Take(Rules));

        Assert.That(batch.FindDifferences(optimizes), Is.Empty);
        Assert.That(batch.Dialects.Distinct(), Is.EquivalentTo(Enum.GetValues<Dialect>()));
    }

    [Test]
    public void ADifferenceAndAnExceptionAreFound()
    {
        var options = new CompileOptions { Dialect = Dialect.DataPrepper };
        var batch = new TrialBatch(
        [
            new Trial("/a == 1", options, rule => rule.Source),
            new Trial("/b == 1", options, rule => rule.Backend.ToString()),
            new Trial("/c == 1", options, rule => $"{rule.Mutator}"),
        ]);

        List<string> differences = batch.FindDifferences(optimizes: false);

        Assert.That(differences.Select(text => text.Split('\n')[0]), Is.EqualTo(["/b == 1", "/c == 1"]));
    }
}
