using System.Text.RegularExpressions;
using Rulec.Tests.Support;
using Rulec.Tooling.Measuring;

namespace Rulec.Tests.Cli;

/// <summary>The command always runs both back ends. Nothing here depends on how long anything takes.</summary>
internal sealed class BenchCommandTests
{
    private const string Events = "{\"status\": 200}\n{\"status\": 500}\n{\"status\": 503}\n{\"status\": 404}";

    private const string Logs = """
        {"resourceLogs": [{"scopeLogs": [{"logRecords": [{"severityNumber": 5}, {"severityNumber": 17}]}]}]}
        """;

    [Test]
    public void APredicateIsSplitIntoItsConditionsAndAllocatesNothing()
    {
        ValueMap report = Bench("a.dataprepper", "/status >= 500 and /status != 503", Events);

        Assert.That(
            report.Select(field => field.Key),
            Is.EqualTo(new[] { "dialect", "items", "errors", "il", "interpreter", "speedUp", "statements" }));
        Assert.That((report["items"].AsInt(), report["errors"].AsInt(), BytesOf(report)), Is.EqualTo((4L, 0L, 0.0)));
        Assert.That(RunsOf(report), Is.EqualTo(new[] { ("/status >= 500", 1.0), ("/status != 503", 0.5) }));
    }

    [Test]
    public void AMutatorGetsAFreshCopyOfEachItem()
    {
        ValueMap report = Bench("a.tql", "if status >= 500 {\n  status = 0\n}", Events);

        Assert.That(RunsOf(report), Is.EqualTo(new[] { ("status >= 500", 1.0), ("status = 0", 0.5) }));
        Assert.That(BytesOf(report), Is.Zero);
    }

    [Test]
    public void APipelineStartsEachPassWithFreshState() => Assert.That(
        RunsOf(Bench("a.tql", "head 1\nstatus = 0", Events)),
        Is.EqualTo(new[] { ("head 1", 1.0), ("status = 0", 0.25) }));

    [Test]
    public void APipelineWithItsOwnEventsRunsOnce() =>
        Assert.That(Bench("a.tql", "from {a: 1}, {a: 2}", "")["items"].AsInt(), Is.EqualTo(1));

    [Test]
    public void WhatARuleAllocatesIsCounted() =>
        Assert.That(BytesOf(Bench("a.tql", "text = f\"status {status}\"", Events)), Is.InRange(40, 1000));

    [Test]
    public void ASeenLineAllocatesNothing()
    {
        const string Program = "counter hits by word\n/^(\\w+) up/ {\n  hits[$1]++\n}\n";

        ValueMap report = Bench("a.mtail", Program, "web up\ndb up\nweb down\nweb up");

        Assert.That(RunsOf(report), Is.EqualTo(new[] { (@"/^(\w+) up/", 1.0), ("hits[$1]++", 0.75) }));
        Assert.That(BytesOf(report), Is.Zero);
    }

    [TestCase("log.severity_number > 9")]
    [TestCase("set(log.severity_number, 0) where log.severity_number > 9")]
    public void OttlIsMeasuredForEachItemOfARequest(string rule)
    {
        ValueMap report = Bench("a.ottl", rule, Logs);

        Assert.That((report["items"].AsInt(), BytesOf(report)), Is.EqualTo((2L, 0.0)));
        Assert.That(RunsOf(report), Is.EqualTo(new[] { (rule, 1.0) }));
    }

    [Test]
    public void ACollectorFileHasItsConditionsAndStatementsListed()
    {
        const string File = """
            processors:
              filter:
                logs:
                  log_record:
                    - severity_number < 9
              transform:
                log_statements:
                  - set(log.body, "kept")
            service:
              pipelines:
                logs:
                  processors: [filter, transform]
            """;

        Assert.That(
            RunsOf(Bench("a.yaml", File, Logs)),
            Is.EqualTo(new[] { ("severity_number < 9", 1.0), ("set(log.body, \"kept\")", 0.5) }));
    }

    [Test]
    public void SpansAreGatheredIntoTraces()
    {
        static string Request(char id) => $$"""
            {"resourceSpans": [{"scopeSpans": [{"spans": [{"traceId": "{{new string(id, 32)}}", "name": "a"}]}]}]}
            """;

        ValueMap report = Bench("a.betrace", "trace.count(a) > 1", string.Join('\n', "121".Select(Request)));

        Assert.That((report["items"].AsInt(), BytesOf(report)), Is.EqualTo((2L, 0.0)));
    }

    [Test]
    public void RunTimeErrorsAreCountedOnce() =>
        Assert.That(Bench("a.dataprepper", "/a + 1 > 1", "{}\n{\"a\": 1}\n{}")["errors"].AsInt(), Is.EqualTo(2));

    [Test]
    public void OnlyTheStartOfALongInputIsRead()
    {
        string input = string.Concat(Enumerable.Repeat("{}\n", Sample.MaxItems)) + "not JSON";

        Assert.That(Bench("a.dataprepper", "/a == 1", input)["items"].AsInt(), Is.InRange(1, Sample.MaxItems));
    }

    [Test]
    public void TheTableHasBothBackEndsAndTheStatements()
    {
        CommandResult result = Run("a.dataprepper", "/status == null", Events, "--seconds", "0");

        Assert.That(Regex.Replace(result.Output, @" *[\d,.]*\d", " N"), Is.EqualTo("""
            dataprepper, N events

                             events/s    ns/event    B/event  compile ms
            IL N N N N
            interpreter N N N N

            IL is N times as fast as the interpreter.

              ns/event  runs/event  line  costliest statements, in IL
             N N N  /status == null

            """));
    }

    [Test]
    public void InputWithoutItemsIsAnError() => Assert.That(
        Run("a.ottl", "span.name == \"a\"", Logs),
        Is.EqualTo(new CommandResult(1, "", "-: error: there is no item for these rules to run on\n")));

    [Test]
    public void ABadLineIsReportedAndTheOthersAreMeasured()
    {
        CommandResult result = Run("a.dataprepper", "/a == 1", "{\n{}", "--seconds", "0");

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.StartWith("-(1): error: not valid JSON"));
        Assert.That(result.Output, Does.StartWith("dataprepper, 1 event\n"));
    }

    [Test]
    public void RoutesAreMeasuredAsOneSet()
    {
        const string Routes = "route:\n  - errors: '/status >= 500'\n  - odd: '1 % (/status - /status) == 1'\n";

        ValueMap report = Bench("a.yaml", Routes, Events);

        Assert.That((report["items"].AsInt(), report["errors"].AsInt()), Is.EqualTo((4L, 4L)));
        Assert.That(RunsOf(report), Is.Empty);
    }

    [TestCase("--seconds", "-1")]
    [TestCase("--seconds", "NaN")]
    [TestCase("--seconds", "soon")]
    [TestCase("--backend", "il")]
    public void BadUsageIsRefused(string option, string value) =>
        Assert.That(Run("a.dataprepper", "true", Events, option, value).Status, Is.EqualTo(2));

    private static CommandResult Run(string name, string rule, string input, params string[] options) =>
        CommandLine.RulecOnRule("bench", name, rule, input, ["-", .. options]);

    private static ValueMap Bench(string name, string rule, string input)
    {
        CommandResult result = Run(name, rule, input, "--json", "--seconds", "0");
        Assert.That((result.Status, result.Error), Is.EqualTo((0, "")));
        return Context.FromJson(result.Output).Event;
    }

    private static double NumberOf(Value value) => value.TryGetInt(out long whole) ? whole : value.AsDouble();

    private static double BytesOf(ValueMap report) => NumberOf(report["il"].AsMap()["bytesPerItem"]);

    /// <summary>Each statement with its runs for an item, in the order of the text.</summary>
    private static (string, double)[] RunsOf(ValueMap report) =>
    [
        .. report["statements"].AsList()
            .Select(statement => statement.AsMap())
            .OrderBy(statement => (statement["line"].AsInt(), statement["column"].AsInt()))
            .Select(statement => (statement["text"].AsString(), NumberOf(statement["runsPerItem"]))),
    ];
}
