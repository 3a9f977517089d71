namespace Rulec.Tests.Mtail;

internal sealed class ExportTests(Backend backend) : MtailFixture(backend)
{
    [TestCase("__name__")]
    [TestCase("--name--")]
    public void TheReservedLabelIsRenamed(string key) =>
        Assert.That(Run($"counter n by \"{key}\"\nn[\"x\"]++", ""), Is.EqualTo(new[] { "n{_name_=\"x\"} 1" }));

    [Test]
    public void TheReservedLabelGetsAWarning() => Assert.That(
        Compile("counter n by \"__name__\"\nn[\"x\"]++").Warnings.Single().Message, Does.Contain("as '_name_'"));

    [TestCase("", "b += 2")]
    [TestCase("by k", "b[\"\"] += 2")]
    public void NoSeriesIsWrittenTwice(string keys, string update) =>
        Assert.That(Run($"counter a\ncounter b {keys} as \"a\"\na++\n{update}", ""), Is.EqualTo(new[] { "a 1" }));

    [Test]
    public void AHiddenMetricMayHaveTheNameOfAPartOfAHistogram() => Assert.That(
        Run("histogram h buckets 1, 2\nhidden counter h_count\nh_count += 5\nh = 1", ""),
        Has.One.StartsWith("h_count"));
}
