using Rulec.Tests.Support;

namespace Rulec.Tests.Ottl;

internal sealed class CommandTests(Backend backend) : BackendFixture(backend)
{
    private const string Fast =
        """{"body":{"stringValue":"fast"},"attributes":[{"key":"ms","value":{"intValue":"3"}}]}""";
    private const string Slow =
        """{"body":{"stringValue":"slow"},"attributes":[{"key":"ms","value":{"intValue":"900"}}]}""";
    private const string Untimed = """{"body":{"stringValue":"untimed"}}""";

    [Test]
    public void StatementsWriteOneRequestOnEachLine()
    {
        CommandResult result =
            Run("run", """set(log.body, "x") where log.attributes["ms"] > 5""", [Request(Fast, Slow), Request(Fast)]);

        string changed = Slow.Replace("slow", "x", StringComparison.Ordinal);
        Assert.That(result, Is.EqualTo(new CommandResult(0, $"{Request(Fast, changed)}\n{Request(Fast)}\n", "")));
    }

    [Test]
    public void AConditionKeepsTheItemsThatMatch()
    {
        string twoScopes =
            $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{Fast}}]},{"logRecords":[{{Fast}},{{Slow}}]}]}]}""";

        CommandResult result = Run("run", """attributes["ms"] > 5""", [twoScopes, Request(Fast)], "--context", "log");

        Assert.That(result, Is.EqualTo(new CommandResult(0, Request(Slow) + "\n", "")));
    }

    [Test]
    public void ValuesPrintsEachResult()
    {
        CommandResult result =
            Run("run", """log.attributes["ms"] * 2 > 10""", [Request(Fast, Untimed, Slow)], "--values");

        Assert.That(result.Output, Is.EqualTo("false\n{\"$error\":true}\ntrue\n"));
    }

    [Test]
    public void AnErrorNamesTheStatementItsLineAndTheItem()
    {
        const string Rules = "# Seconds.\nset(log.body, log.attributes[\"ms\"] / 1000)";
        const string Expected = """
            rules.ottl(2,15): error: '/' is not defined for null and an integer
              in: set(log.body, log.attributes["ms"] / 1000)
              on: in.json(1), resource 1, scope 1, log record 2
            in.json(1): error: the request is dropped, as the Collector would drop it; --error-mode ignore keeps it
            1 run-time error, 1 dropped input

            """;

        CommandResult result = Run("run", Rules, [Request(Fast, Untimed), Request()]);

        Assert.That(result, Is.EqualTo(new CommandResult(1, Request() + "\n", Expected)));
    }

    [TestCase("ignore", "1 run-time warning\n")]
    [TestCase("silent", "")]
    public void AnotherErrorModeKeepsTheRequest(string mode, string summary)
    {
        CommandResult result =
            Run("run", """set(log.body, log.attributes["ms"] / 1000)""", [Request(Untimed)], "--error-mode", mode);

        Assert.That((result.Status, result.Output), Is.EqualTo((0, Request(Untimed) + "\n")));
        Assert.That(result.Error, summary.Length == 0 ? Is.Empty : Does.EndWith(summary));
    }

    [Test]
    public void ARequestOfAnotherSignalPassesWithAWarning()
    {
        CommandResult result = Run("run", """set(span.name, "x")""", [Request(Fast)]);

        Assert.That(result.Output, Is.EqualTo(Request(Fast) + "\n"));
        Assert.That(result.Error, Does.Contain("the request holds logs, and the rules run in the span context"));
    }

    [Test]
    public void ExplainShowsWhyAWhereDidNotMatch()
    {
        const string Rules =
            """set(log.body, log.attributes["ms"]) where log.body != nil and log.attributes["ms"] > 5""";
        const string Expected = """
            in.json(1), resource 1, scope 1, log record 1:
                1: set(log.body, log.attributes["ms"]) where log.body != nil and log.attributes["ms"] > 5
                1:   log.body != nil and log.attributes["ms"] > 5  => false
                1:     log.body != nil  => true
                1:       log.body  => "fast"
                1:     log.attributes["ms"] > 5  => false
                1:       log.attributes["ms"]  => 3

            in.json(1), resource 1, scope 1, log record 2:
                1: set(log.body, log.attributes["ms"]) where log.body != nil and log.attributes["ms"] > 5
                1:   log.body != nil and log.attributes["ms"] > 5  => true
                1:     log.body != nil  => true
                1:       log.body  => "slow"
                1:     log.attributes["ms"] > 5  => true
                1:       log.attributes["ms"]  => 900
                1:   set(log.body, log.attributes["ms"])
                1:     log.attributes["ms"]  => 900

            """;

        Assert.That(Run("explain", Rules, [Request(Fast, Slow)]).Output, Does.EndWith(Expected));
    }

    private static string Request(params string[] records) =>
        $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{string.Join(',', records)}}]}]}]}""";

    private CommandResult Run(string command, string rules, string[] requests, params string[] options)
    {
        using var folder = new TemporaryFolder();
        string[] files = [folder.Write("rules.ottl", rules), folder.Write("in.json", string.Join('\n', requests))];
        CommandResult result = CommandLine.Rulec(
            [command, .. files, "--backend", BackendName, .. options]);
        string WithoutFolder(string text) =>
            text.Replace(folder.Path + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        return new CommandResult(result.Status, WithoutFolder(result.Output), WithoutFolder(result.Error));
    }
}
