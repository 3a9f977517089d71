using Rulec.Tests.Support;

namespace Rulec.Tests.BeTrace;

internal sealed class RunTests(Backend backend) : BackendFixture(backend)
{
    private const string Requires = "trace.has(ship) and not trace.has(pay)";

    [TestCase("unchecked-payment")]
    [TestCase("payment-invariant")]
    public void ExamplePrintsTheSignalAndItsCause(string name)
    {
        string folder = Repository.PathOf("examples/betrace");

        CommandResult result = CommandLine.Rulec(
            "run", $"{folder}/{name}.betrace", $"{folder}/traces.json", "--backend", BackendName);

        const string Signal = """
            {"traceId":"b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2","signal":true,"spanCount":2,"causes":[
            {"spanId":"0000000000000002","name":"payment.charge","attributes":{"amount":4000}}]}
            """;
        Assert.That(result, Is.EqualTo(new CommandResult(0, Signal.ReplaceLineEndings("") + "\n", "")));
    }

    [Test]
    public void SpansAreGatheredAcrossLinesAndFiles()
    {
        using var folder = new TemporaryFolder();
        string first = folder.Write("1.json", Request(3, "ship") + Request(1, "ship") + Request(2, "ship"));
        string second = folder.Write("2.json", Request(1, "pay") + Request(3, "other"));

        Assert.That(Summarize(Run("", first, second)), Is.EqualTo(["3 true null", "2 true null"]));
    }

    [Test]
    public void ValuesHaveALineForEachTrace() => Assert.That(
        Summarize(Run(Request(1, "pay") + Request(2, "ship"), "--values")),
        Is.EqualTo(["1 false null", "2 true null"]));

    [Test]
    public void TracesAroundAnEvictionAreMarked()
    {
        string filler = string.Concat(Enumerable.Range(10, 30).Select(id => Request(id, new string('x', 30_000))));
        string input = Request(1, "ship") + Request(2, "pay") + filler + Request(2, "ship") + Request(3, "ship");

        CommandResult result = Run(input, "--trace-memory", "1");

        Assert.That(Summarize(result), Is.EqualTo(["1 true [\"evicted\"]", "2 true [\"late\"]", "3 true null"]));
        Assert.That(result.Error, Does.Contain("raise --trace-memory"));
        Assert.That(Summarize(Run(input)), Is.EqualTo(["1 true null", "3 true null"]));
    }

    [Test]
    public void TracesAfterAnUnreadableLineAreMarked()
    {
        CommandResult result = Run(Request(1, "ship") + "{\"resourceSpans\": oops}\n");

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(Summarize(result), Is.EqualTo(["1 true [\"lost input\"]"]));
    }

    [Test]
    public void WhatBelongsToNoTraceIsReported()
    {
        CommandResult result = Run(Request(0, "ship") + """{"resourceLogs": [{}]}""");

        Assert.That(result.Output, Is.Empty);
        Assert.That(result.Error, Does.Contain("1 span without a trace id").And.Contain("holds no traces"));
    }

    [TestCase("0")]
    [TestCase("lots")]
    public void MemoryMustBeAPositiveNumber(string size) =>
        Assert.That(Run("", "--trace-memory", size).Status, Is.EqualTo(2));

    [Test]
    public void ExplainShowsEveryTerm()
    {
        using var folder = new TemporaryFolder();
        string rules = folder.Write(
            "rule.betrace", "trace.has(payment.charge).where(amount > 1000)\nand not trace.count(checkout) > 1");

        CommandResult result = CommandLine.Rulec("explain", rules, Repository.PathOf("examples/betrace/traces.json"));

        Assert.That(result.Output, Does.EndWith("""
            trace c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3c3:
                1: payment.charge  => span 1 of 2
                1: amount > 1000  => false
                1:   amount  => 20
                1: trace.has(payment.charge).where(amount > 1000) and not trace.count(checkout) > 1  => false
                1:   trace.has(payment.charge).where(amount > 1000)  => false
                2:   not trace.count(checkout) > 1  => true
                2:     trace.count(checkout) > 1  => false
                2:       trace.count(checkout)  => 1

            """));
    }

    private static string Request(int trace, string name) =>
        $$"""{"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"{{trace:x32}}","name":"{{name}}"}]}]}]}""" + "\n";

    private static IEnumerable<string> Summarize(CommandResult result) =>
        from line in result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        let fields = Context.FromJson(line).Event
        select $"{fields["traceId"].AsString().TrimStart('0')} {fields["signal"]} {fields["partial"]}";

    private CommandResult Run(string input, params string[] arguments) =>
        CommandLine.RulecOnRule("run", "rule.betrace", Requires, input, ["--backend", BackendName, .. arguments]);
}
