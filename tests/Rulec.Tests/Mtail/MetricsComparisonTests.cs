using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Mtail;

internal sealed class MetricsComparisonTests
{
    [TestCase("a 1\nb 2\n", "b 2\n# HELP a text\na 1\n")]
    [TestCase("n{a=\"x\",b=\"\\\",\"} 1e+06", "n{b=\"\\\",\",a=\"x\"} 1000000.0001")]
    [TestCase("n NaN\nm +Inf", "n NaN\nm +Inf")]
    public void OrderHelpAndRoundingAreIgnored(string expected, string actual) =>
        Assert.That(MetricsComparison.Differences(expected, actual), Is.Empty);

    [TestCase("n 1", "n 1.00001")]
    [TestCase("n 1 1000", "n 1 2000")]
    [TestCase("n +Inf", "n -Inf")]
    [TestCase("n{a=\"x\"} 1", "n{a=\"y\"} 1")]
    [TestCase("# TYPE n counter", "# TYPE n gauge")]
    public void DifferenceShowsBothLines(string expected, string actual) =>
        Assert.That(MetricsComparison.Differences(expected, actual), Is.EqualTo([$"- {expected}", $"+ {actual}"]));

    [TestCase("n")]
    [TestCase("n{a=\"x\"}")]
    [TestCase("n one")]
    public void TextThatIsNoSampleIsRefused(string expected) =>
        Assert.That(() => MetricsComparison.Differences(expected, ""), Throws.TypeOf<InvalidDataException>());
}
