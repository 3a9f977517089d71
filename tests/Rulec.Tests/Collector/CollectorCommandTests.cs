using Rulec.Tests.Support;

namespace Rulec.Tests.Collector;

internal sealed class CollectorCommandTests(Backend backend) : CollectorFixture(backend)
{
    private const string Failing = """
        processors:
          batch:
          transform:
            error_mode: propagate
            log_statements:
              - 'set(log.flags, log.body) where log.body == "bad"'
        """;

    [TestCase("collector-redaction")]
    [TestCase("collector-noise-filter")]
    public void TheExampleGivesItsOutput(string name)
    {
        string path = Repository.PathOf($"examples/ottl/{name}");
        CommandResult result = CommandLine.Rulec(
            "run", $"{path}.yaml", $"{path}.input.jsonl", "--backend", Backend.ToString().ToLowerInvariant());

        Assert.That((result.Status, result.Output), Is.EqualTo((0, File.ReadAllText($"{path}.output.jsonl"))));
        Assert.That(result.Error, Does.Not.Contain("warning").And.Not.Contain("run-time"));
    }

    [Test]
    public void APropagatedErrorNamesItsPlaceAndItemAndDropsOnlyItsRequest()
    {
        CommandResult result = Invoke("run", Logs("good", "bad") + "\n" + Logs("good"));

        Assert.That((result.Status, result.Output), Is.EqualTo((1, Logs("good") + "\n")));
        Assert.That(result.Error, Does.Contain("c.yaml(6,").And.Contain("resource 1, scope 1, log record 2"));
    }

    [Test]
    public void ExplainShowsWhyAWhereDidNotMatch() =>
        Assert.That(
            Invoke("explain", Logs("good")).Output, Does.Contain("log record 1:").And.Contain("log.body  => \"good\""));

    [Test]
    public void TheCommandLineSuppliesTheEnvironment()
    {
        using var folder = new TemporaryFolder();
        string rules = folder.Write("c.yml", "filter: {log_conditions: ['${env:PATH:-log.flags == 1}']}");

        Assert.That(CommandLine.Rulec("check", rules).Error, Does.Contain("c.yml(1,28): error"));
    }

    [TestCase("0", true)]
    [TestCase("1", false)]
    public void TheVersionOfOttlDecidesWhetherSetStoresNil(string version, bool keepsBody)
    {
        using var folder = new TemporaryFolder();
        string rules = folder.Write("r.ottl", """set(log.body, log.attributes["absent"])""");

        string output = CommandLine.RulecWithInput(
            Logs("a"), "run", rules, "-", "--ottl-version", version, "--backend", BackendName).Output;

        Assert.That(output, Does.Contain("logRecords"));
        Assert.That(output.Contains("stringValue", StringComparison.Ordinal), Is.EqualTo(keepsBody));
    }

    [Test]
    public void ACaseWithAnUnknownOptionGetsAWarning()
    {
        using var folder = new TemporaryFolder();
        string cases = folder.Write(
            "c.jsonl",
            """{"dialect":"ottl","source":"set(log.flags, 1)","options":{"pipline":"a"},"expect":{"compiles":true}}""");

        CommandResult result = CommandLine.Rulec("test", cases, "--backend", BackendName);

        Assert.That(result.Status, Is.Zero);
        Assert.That(result.Error, Does.Contain("no option 'pipline'").And.Contain("did you mean 'pipeline'?"));
    }

    private CommandResult Invoke(string command, string input)
    {
        using var folder = new TemporaryFolder();
        return CommandLine.RulecWithInput(
            input, command, folder.Write("c.yaml", Failing), "-", "--backend", Backend.ToString().ToLowerInvariant());
    }
}
