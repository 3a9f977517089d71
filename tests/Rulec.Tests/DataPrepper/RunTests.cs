using Rulec.Tests.Support;

namespace Rulec.Tests.DataPrepper;

internal sealed class RunTests(Backend backend) : BackendFixture(backend)
{
    [Test]
    public void ExampleEchoesTheEventsThatMatch()
    {
        string events = Repository.PathOf("examples/dataprepper/events.jsonl");
        string[] lines = File.ReadAllLines(events);

        CommandResult result = CommandLine.Rulec(
            "run", Repository.PathOf("examples/dataprepper/alerts.dataprepper"), events, "--backend", BackendName);

        Assert.That(result, Is.EqualTo(new CommandResult(0, $"{lines[1]}\n{lines[3]}\n", "")));
    }

    [Test]
    public void MatchIsEchoedAsItWasWritten()
    {
        const string Event = """{ "n" : 1.50, "\u0073": "\u00e9é" }""";

        Assert.That(Run("/s == \"éé\"", $"{Event}\r\n{{}}\n").Output, Is.EqualTo(Event + "\n"));
    }

    [Test]
    public void ValuesHaveALineForEachEvent()
    {
        CommandResult result = Run("/n * 2", "{\"n\": 2}\n{}\n{\"n\": 0.5}\n", "--values");

        Assert.That(result.Output, Is.EqualTo("4\n{\"$error\":true}\n1.0\n"));
        Assert.That(result.Error, Does.Contain("found null and an integer").And.Contain("(2)"));
        Assert.That(result.Error, Does.EndWith("1 run-time error\n"));
    }

    [Test]
    public void LinesAfterABadOneStillRun()
    {
        CommandResult result = Run("true", "{\"n\": 1}\n{\"n\": oops}\n7\n{\"n\": 2}\n");

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "{\"n\": 1}\n{\"n\": 2}\n")));
        Assert.That(result.Error, Does.Contain("(2): error: not valid JSON").And.Contain("(3): error: "));
    }

    [Test]
    public void ExplainTracesEachOperatorAndOperand()
    {
        using var folder = new TemporaryFolder();
        string rules = folder.Write("rule.dataprepper", """/n * 2 > 5 and /level in {"A", "B"} and /s =~ "a+" """);

        CommandResult result =
            CommandLine.RulecWithInput("""{"n": 7, "level": "B", "s": "b"}""", "explain", rules, "-");

        Assert.That(result.Output, Does.EndWith("""
                1:   /n * 2 > 5  => true
                1:     /n * 2  => 14
                1:       /n  => 7
                1:   /level in {"A", "B"}  => true
                1:     /level  => "B"
                1:   /s =~ "a+"  => false
                1:     /s  => "b"

            """));
    }

    private CommandResult Run(string source, string input, params string[] options) =>
        CommandLine.RulecOnRule("run", "rule.dataprepper", source, input, ["--backend", BackendName, .. options]);
}
