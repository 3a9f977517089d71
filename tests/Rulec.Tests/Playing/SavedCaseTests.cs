using Rulec.Cli.Play;
using Rulec.Tests.Support;
using Rulec.Tooling.Playing;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Playing;

internal sealed class SavedCaseTests(Backend backend) : BackendFixture(backend)
{
    [Test]
    public void EveryExampleGivesCasesThatPassAndExpectItsResult()
    {
        foreach (Start example in Examples.Read(new RuleLimits()))
        {
            SavedCases saved = Pass(example.Sheet);

            Assert.That(saved.Caveat, Is.Null, example.Title);
            Assert.That(saved.Text, Does.Not.Contain("\"compiles\""), example.Title);
        }
    }

    [Test]
    public void ACaseFailsOnceTheRuleChanges()
    {
        SavedCases saved = Pass(Sheets.Of("tql", "b = a + 1", """{"a": 1}"""));

        Assert.That(Test(saved.Text.Replace("a + 1", "a + 2", StringComparison.Ordinal)).Status, Is.EqualTo(1));
    }

    [Test]
    public void EachRouteIsACaseOnWhatTheProcessorsLeave()
    {
        const string Pipeline = """
            shop:
              processor:
                - drop_events: {drop_when: '/n == 0'}
                - add_entries: {entries: [{key: m, value: 2}]}
              route:
                - "big": '/n > /m'
            """;

        SavedCases saved = Pass(Sheets.Of("yaml", Pipeline, """{"n": 0}""", """{"n": 3}"""));

        Assert.That(saved.Text.Split('\n')[1], Does.EndWith("""
            "source":"/n > /m","input":[{"n":3,"m":2}],"expect":{"values":[true]}}
            """));
    }

    [Test]
    public void TheOptionsOfTheCommandAreKept()
    {
        Sheet tagged =
            Sheets.Of("dataprepper", "hasTags(\"a\")", "{}") with { Envelope = new EventEnvelope(["a"], [], null) };
        Sheet inLogs = Sheets.Of("ottl", "body == \"a\"", Sheets.Logs(Sheets.Body("a"))) with
        {
            Options = new CompileOptions { OttlContext = ItemLevel.Log },
        };

        Assert.That(Pass(tagged).Text, Does.Contain("\"values\":[true]"));
        Assert.That(Pass(inLogs).Text, Does.Contain("\"values\":[true]"));
    }

    [TestCase("sort -a", "{\"a\": 1}\n{\"a\": 2}", "{a: 2}\\n{a: 1}")]
    [TestCase("read_csv\nsummarize n=sum(a)\nwrite_csv", "a\n1\n2", "{n: 3}")]
    [TestCase("from {a: 2}, {a: 1}\nsort a", "", "{a: 1}\\n{a: 2}")]
    public void AWholeStreamIsSaved(string rules, string input, string expected) =>
        Assert.That(Pass(Sheets.Of("tql", rules, input)).Text, Does.Contain(expected));

    [Test]
    public void ACollectorFileMayBeJson() => Assert.That(
        Pass(Sheets.Of("yaml", """{"transform": {"log_statements": ["set(log.body, 1)"]}}""", Sheets.Logs(""))).Text,
        Does.Contain("intValue"));

    [TestCase("t = now().year()", "the clock")]
    [TestCase("id = random()", "chance")]
    [TestCase("t = ", "do not compile")]
    public void WhatCannotBeExpectedIsSaid(string rules, string caveat) =>
        Assert.That(Pass(Sheets.Of("tql", rules, "{}")).Caveat, Does.Contain(caveat));

    [Test]
    public void InputThatCannotBeReadIsNotLeftOutInSilence() => Assert.That(
        () => Sheets.Of("tql", "a = 1", "{}", "nonsense").Patient().Save(),
        Throws.TypeOf<RefusalException>().With.Message.Contains("cannot be read"));

    private SavedCases Pass(Sheet sheet)
    {
        SavedCases saved = sheet.Patient().Save();
        CommandResult result = Test(saved.Text);
        Assert.That(result, Is.EqualTo(new CommandResult(0, $"{saved.Count} passed, 0 failed\n", "")), saved.Text);
        return saved;
    }

    private CommandResult Test(string cases) =>
        CommandLine.RulecOnRule("test", "saved.jsonl", cases, input: "", "--backend", BackendName);
}
