using Microsoft.Extensions.Time.Testing;
using Rulec.Files;
using Rulec.Tests.Support;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Cli;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class CommandTests(Backend backend) : BackendFixture(backend), IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void RunReportsABadLineAndGoesOn()
    {
        string rules = _folder.Write("errors.dataprepper", "/status >= 500\r\n");

        CommandResult result =
            Rulec("{\"status\": 500}\n{\"status\": \n{\"status\": 200}\n{\"status\": 503}", "run", rules);

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "{\"status\": 500}\n{\"status\": 503}\n")));
        Assert.That(result.Error, Does.StartWith("-(2): error: not valid JSON").And.EndWith("\n1 unreadable input\n"));
    }

    [Test]
    public void RunCountsRunTimeErrorsAndSucceeds()
    {
        string rules = _folder.Write("sum.txt", "/a + 1 > 1");

        CommandResult result =
            Rulec(string.Concat(Enumerable.Repeat("{}\n", 30)), "run", rules, "--dialect", "dataprepper");

        Assert.That(result.Status, Is.Zero);
        Assert.That(
            result.Error, Does.StartWith($"{rules}(1,1): error: ").And.Contain("  in: /a + 1 > 1\n  on: -(20)\n"));
        Assert.That(result.Error, Does.EndWith("(20)\n30 run-time errors (the first 20 of a kind are shown)\n"));
    }

    [Test]
    public void RunGoesOnAfterAMissingFile()
    {
        string rules = _folder.Write("all.dataprepper", "true");

        CommandResult result = Rulec("", "run", rules, "absent.jsonl", _folder.Write("events.jsonl", "{}"));

        Assert.That(result, Is.EqualTo(new CommandResult(
            1, "{}\n", "absent.jsonl: error: cannot be read: there is no such file\n1 unreadable input\n")));
    }

    [Test]
    public void CheckReportsEveryErrorOfEveryFile()
    {
        string first = _folder.Write("a.dataprepper", "lenght(/a) > sizeOf(/b)");
        string second = _folder.Write("b.mtail", "/x/ {\n  hits++\n}\n");

        CommandResult result = Rulec("", "check", first, second, _folder.Write("c.dataprepper", "true"));

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(
            result.Error.Split('\n')
                .Where(line => line.Contains(": error "))
                .Select(line => line[..line.IndexOf(": error ", StringComparison.Ordinal)]),
            Is.EqualTo(new[] { $"{first}(1,1)", $"{first}(1,14)", $"{second}(2,3)" }));
    }

    [Test]
    public void ExplainShowsTheTreeTheILAndWhyAConditionFailed()
    {
        string rules = _folder.Write("errors.dataprepper", "/status >= 500");

        CommandResult result = Rulec("""{"status": 404}""", "explain", rules, "-", "--il");

        Assert.That(
            result.Output,
            Does.StartWith("dialect: dataprepper\ntype:    bool\nreads:   event[\"status\"]\nwrites:  nothing\n"));
        Assert.That(result.Output, Does.Contain("Boolean Predicate(Object[], Context)").And.Contain("ldc.i8     500"));
        Assert.That(result.Output, Does.EndWith("-(1):\n    1: /status >= 500  => false\n    1:   /status  => 404\n"));
    }

    [Test]
    public void TestShowsADiffForEachFailure()
    {
        string cases = _folder.Write("cases.jsonl", """
            {"id": "right", "dialect": "dataprepper", "source": "/a", "input": [{"a": 1}], "expect": {"values": [1.0]}}
            {"id": "wrong", "dialect": "dataprepper", "source": "/a", "input": [{"a": 1}], "expect": {"values": [2]}}
            {"id": "typo", "dialect": "dataprepper", "source": "/a", "input": [], "expect": {"value": []}}
            {"id": "valid", "dialect": "dataprepper", "source": "/a", "expect": {"compiles": false}}
            """);

        CommandResult result = Rulec("", "test", cases);

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Output, Does.StartWith($"{cases}(2): FAILED wrong\n  - values[0]: 2\n  + values[0]: 1\n"));
        Assert.That(
            result.Output,
            Does.Contain("FAILED typo\n  the case is not valid").And.EndWith("should not\n1 passed, 3 failed\n"));
    }

    [Test]
    public void TestPrintsALineOfJsonForEachCase()
    {
        string cases = _folder.Write("cases.jsonl", """
            {"id": "open", "dialect": "dataprepper", "source": "/a + 1", "input": [{"a": 1}, {}]}
            {"id": "broken", "dialect": "dataprepper", "source": "(", "expect": {"compiles": false}}
            """);

        CommandResult result = Rulec("", "test", "--json", cases);

        Assert.That(result.Output, Is.EqualTo("""
            {"id":"open","passed":true,"actual":{"compiles":true,"values":[2,{"$error":true}]}}
            {"id":"broken","passed":true,"actual":{"compiles":false}}

            """));
    }

    [Test]
    public void TestFailsWhereThereAreNoCases() => Assert.That(Rulec("", "test", _folder.Path).Status, Is.EqualTo(1));

    [TestCase("run")]
    [TestCase("frobnicate")]
    [TestCase("run", "rules.mtail", "--valeus")]
    [TestCase("check", "rules", "--dialect", "awk")]
    public void BadUsageExitsWithTwo(params string[] arguments)
    {
        CommandResult result = Rulec("", arguments);

        Assert.That((result.Status, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.EndWith("--help'.\n"));
    }

    [TestCase("run", "--year", "last")]
    [TestCase("run", "--trace-memory", "1.5")]
    [TestCase("bench", "--seconds", "2s")]
    public void ABadNumberIsNamedWithItsOption(string command, string option, string value) => Assert.That(
        CommandLine.Rulec(command, "rules", "input", option, value),
        Is.EqualTo(
            new CommandResult(2, "", $"rulec: {option} cannot be '{value}'.\nSee 'rulec {command} --help'.\n")));

    [TestCase("rules.ottl", "delete_key(log.attributes, \"password\")")]
    [TestCase("rules.yaml", "transform:\n  log_statements:\n    - delete_key(log.attributes, \"password\")")]
    [TestCase("rules.betrace", "trace.has(pay)")]
    public void JsonThatIsNotOtlpGetsAWarningAndAnEmptyRequestDoesNot(string name, string rules)
    {
        const string Input = """
            {}
            {"resourceLogs": [], "resourceSpans": null}
            {"password": "s3cret"}
            {"batches": [{}]}
            """;
        const string Warning =
            "warning: no rule sees this: OTLP/JSON has resourceLogs, resourceSpans or resourceMetrics";

        CommandResult result = Rulec(Input, "run", _folder.Write(name, rules));

        Assert.That(result.Error, Is.EqualTo($"-(3): {Warning}\n-(4): {Warning}\n2 input warnings\n"));
    }

    [Test]
    public void ProgressShowsOnlyInALongRunAndIsErased()
    {
        var clock = new FakeTimeProvider();
        using var terminal = new StringWriter();
        var progress = new ProgressLine(terminal, clock);

        progress.Update(new InputPosition("logs/big.log", 10), 0.01);
        clock.Advance(TimeSpan.FromSeconds(1));
        progress.Update(new InputPosition("logs/big.log", 25_000), 0.5);
        progress.Clear();

        Assert.That(terminal.ToString(), Is.EqualTo("\r\e[Kbig.log: 25,000 lines (50%)\r\e[K"));
    }

    private CommandResult Rulec(string input, params string[] arguments) =>
        CommandLine.RulecWithInput(input, [.. arguments, "--backend", BackendName]);
}
