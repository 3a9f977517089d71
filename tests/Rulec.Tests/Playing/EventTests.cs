using Rulec.Tooling.Playing;

namespace Rulec.Tests.Playing;

/// <summary>What the page shows of TQL and Data Prepper.</summary>
internal sealed class EventTests
{
    [TestCase("b = a + 1\ndrop a", """{"a": 1}""", "Changed [a 1 > -, b - > 2]")]
    [TestCase("a.b = null", """{"a": {"b": 1, "c": 2}}""", "Changed [a.b 1 > null]")]
    [TestCase("a = a.map(x => x * x)", """{"a": [1, 2]}""", "Changed [a[1] 2 > 4]")]
    [TestCase("a = a.string()", """{"a": 1}""", "Changed [a 1 > \"1\"]")]
    [TestCase("b = b", """{"a": 1.50, "b": 1, "c": "2026-01-01T00:00:00+01:00"}""", "Kept")]
    [TestCase("unroll a", """{"a": [1, 2]}""", "Changed [a [1,2] > 1] [a [1,2] > 2]")]
    [TestCase("b = 1\nwhere a > 0 and a > 5\nc = 1", """{"a": 1}""", "Dropped by a > 5")]
    [TestCase("where a > 2 or a < 0", """{"a": 1}""", "Dropped by a > 2 or a < 0")]
    [TestCase("if a == 1 {\n  where a < 0\n}", """{"a": 1}""", "Dropped by a < 0")]
    [TestCase("b = 1\nunroll a\nc = 1", """{"a": []}""", "Dropped by unroll a")]
    [TestCase("b = 1\nhead 0", """{"a": 1}""", "Dropped by head 0")]
    [TestCase("a > 0", """{"a": 1}""", "Kept")]
    [TestCase("a + 1", """{"a": 1}""", "Value 2")]
    public void TqlShowsWhatBecameOfAnEvent(string rules, string input, string expected) =>
        Assert.That(Sheets.Of("tql", rules, input).Describe(), Is.EqualTo(new[] { $"event 1: {expected}" }));

    [Test]
    public void ARepeatIsDroppedByTheOperatorThatRemembers() => Assert.That(
        Sheets.Of("tql", "deduplicate a\nb = a", """{"a": 1}""", """{"a": 1}""").Describe()[1],
        Is.EqualTo("event 2: Dropped by deduplicate a"));

    [Test]
    public void EventsThatARuleMakesAreEmitted() => Assert.That(
        Sheets.Of("tql", "from {a: 1}, {a: 2}").Describe(),
        Is.EqualTo(["result 1: Emitted [a - > 1]", "result 2: Emitted [a - > 2]"]));

    [Test]
    public void EventsAfterAHeadAreDroppedByIt() => Assert.That(
        Sheets.Of("tql", "head 1", "{}", "{}", "{}").Describe(),
        Is.EqualTo(["event 1: Kept", "event 2: Dropped by head 1", "event 3: Dropped by head 1"]));

    [Test]
    public void AStageHoldsEventsAndItsResultsComeFirst() => Assert.That(
        Sheets.Of(
            "tql",
            "where n > 0\nsummarize k, total=sum(n)\nwhere total > 1\nsort total",
            """{"k": "a", "n": 0}""",
            """{"k": "a", "n": 1}""",
            """{"k": "b", "n": 2}""").Describe(),
        Is.EqualTo(
        [
            "result 2: Emitted [k - > \"b\", total - > 2]",
            "event 1: Dropped by n > 0",
            "event 2: Held by summarize k, total=sum(n)",
            "event 3: Held by summarize k, total=sum(n)",
            "result 1: Dropped by total > 1",
        ]));

    [Test]
    public void APipelineMayReadAndWriteOtherFormats()
    {
        Sheet sheet = Sheets.Of("tql", "read_csv\nwhere a > 1\nb = a * 2\nwrite_csv", "a,t", "1,1s", "2,2s");

        Assert.That(sheet.Describe(), Is.EqualTo(["event 1: Dropped by a > 1", "event 2: Changed [b - > 4]"]));
        Assert.That(sheet.Play().Output, Is.EqualTo("a,t,b\n2,2s,4\n"));
        Assert.That(sheet.Patient().Measure().Sample, Does.EndWith("2 events"));
    }

    [Test]
    public void APackagesOperatorIsShownAtItsCall()
    {
        var files = new Dictionary<string, string> { ["operators/big.tql"] = "where n > 1" };
        Sheet sheet = Sheets.Of("tql", "m = n\nacme::big", """{"n": 1}""") with
        {
            Options = new CompileOptions { Packages = TqlPackages.Empty.And("acme", files) },
        };

        Assert.That(sheet.Describe(), Is.EqualTo(["event 1: Dropped by acme::big"]));
        Assert.That(sheet.Patient().Save().Caveat, Does.Contain("--package"));
    }

    [Test]
    public void EachConditionHasItsValueAndPlace()
    {
        Sheet sheet = Sheets.Of("dataprepper", "/a > 1 or\n/b == \"😀\"", """{"a": 0, "b": "😀"}""");

        IEnumerable<string> conditions =
            sheet.Play().Items[0].Steps.Where(Visit.IsCondition).Select(
                step => $"{sheet.TextOf(step.Range)} {step.Value}");

        Assert.That(conditions, Is.EqualTo([$"{sheet.Rules} true", "/a > 1 false", "/b == \"😀\" true"]));
    }

    [Test]
    public void RoutesSeeWhatTheProcessorsLeave()
    {
        const string Pipeline = """
            shop:
              processor:
                - drop_events:
                    drop_when: '/status < 400'
                - add_entries:
                    entries: [{key: team, value: web}]
              route:
                - web: '/team == "web"'
                - urgent: '/status >= 500'
            """;

        Assert.That(
            Sheets.Of("yaml", Pipeline, """{"status": 200}""", """{"status": 404}""").Describe(),
            Is.EqualTo(["event 1: Dropped by /status < 400", "event 2: Changed web [team - > \"web\"]"]));
    }

    [Test]
    public void RoutesAloneLabelTheEvents() => Assert.That(
        Sheets.Of("yaml", "route:\n  - big: '/n > 1'", """{"n": 1}""", """{"n": 2}""").Describe(),
        Is.EqualTo(["event 1: Kept", "event 2: Kept big"]));

    [Test]
    public void AnErrorHasItsPlaceInTheRules()
    {
        Sheet sheet = Sheets.Of("dataprepper", "/a == 1 and length(/a) > 0", """{"a": 1}""");

        Item item = sheet.Play().Items.Single();

        Assert.That(item.Outcome, Is.EqualTo(Outcome.Failed));
        Assert.That(sheet.TextOf(item.Failures.Single().Range!.Value), Is.EqualTo("length(/a)"));
    }

    [Test]
    public void BadInputIsNamedByItsLineAndTheRestRuns()
    {
        Run run = Sheets.Of("tql", "b = a", """{"a": 1}""", "nonsense", "{", """  "a": 2""", "}").Play();

        Assert.That(run.Items.Select(item => item.Line), Is.EqualTo([1L, 3L]));
        Assert.That(run.Notes.Select(note => (note.Line, note.Severity)), Is.EqualTo([(2L, Severity.Error)]));
        Assert.That(run.Output, Is.EqualTo("{\"a\":1,\"b\":1}\n{\"a\":2,\"b\":2}\n"));
    }
}
