using Rulec.Tests.Support;

namespace Rulec.Tests.Input;

/// <summary>JSON can escape half of a surrogate pair, which no text in UTF-8 can hold.</summary>
internal sealed class LoneSurrogateTests(Backend backend) : BackendFixture(backend)
{
    private const string Warning =
        "warning: bytes that are not UTF-8 were read as U+FFFD (an escape holds half of a surrogate pair)\n";

    [TestCase(@"\ud800", "\uFFFD")]
    [TestCase(@"\uDC00a", "\uFFFDa")]
    [TestCase(@"\ud83d\u0041", "\uFFFDA")]
    [TestCase(@"\ude00\ud83d", "\uFFFD\uFFFD")]
    [TestCase(@"\ud83d\ude00\ude00", "😀\uFFFD")]
    [TestCase(@"\\\ud800", "\\\\\uFFFD")]
    [TestCase(@"\\ud83d\ude00", "\\\\ud83d\uFFFD")]
    public void TqlReportsWhatItReplaces(string escaped, string written) => Assert.That(
        Run("r.tql", "n = 1", $"{{}}\n{{\"s\":\"{escaped}\"}}"),
        Is.EqualTo(new CommandResult(
            0, $"{{\"n\":1}}\n{{\"s\":\"{written}\",\"n\":1}}\n", $"-(2): {Warning}1 input warning\n")));

    [Test]
    public void OtherEscapesGetNoWarning([Values(@"\ud83d\uDE00", @"\\ud800", @"\ud7ff\ue000", @"\\u")] string text) =>
        Assert.That(Run("r.tql", "n = 1", $"{{\"s\":\"{text}\"}}").Error, Is.Empty);

    [Test]
    public void ALineThatEndsInsideAnEscapeIsBadJson([Values(@"\u", @"\ud8", @"\ud800", @"\ud800\udc")] string end) =>
        Assert.That(Run("r.tql", "n = 1", $"{{\"s\":\"{end}").Error, Does.Contain("-(1): error: not valid JSON"));

    [Test]
    public void AnItemOfALongArrayIsReported()
    {
        string filler = string.Concat(Enumerable.Repeat("{},", 50_000));

        Assert.That(Run("r.tql", "where false", $"[{filler}{{\"\\ud800\":1}}]").Error, Does.Contain(Warning));
    }

    [Test]
    public void OttlKeepsTheEscapeInWhatItDoesNotChange()
    {
        const string Request = """
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"severityText":"\ud800","body":{"stringValue":"\ud801"},
            "attributes":[{"key":"a","value":{"stringValue":"\ud802"}}]}]}]}]}
            """;

        CommandResult result = Run("r.ottl", """set(log.attributes["b"], log.body)""", Request);

        Assert.That(result.Error, Does.StartWith($"-(1): {Warning}"));
        Assert.That(result.Output, Does.Contain(@"\ud800").And.Contain(@"\ud801").And.Contain(@"\ud802"));
        Assert.That(result.Output, Does.Contain("\"b\",\"value\":{\"stringValue\":\"\uFFFD\"}"));
    }

    private CommandResult Run(string name, string rule, string input) =>
        CommandLine.RulecOnRule("run", name, rule, input, "--backend", BackendName);
}
