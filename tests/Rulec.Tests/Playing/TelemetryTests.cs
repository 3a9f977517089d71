using Rulec.Tooling.Playing;
using static Rulec.Tests.Playing.Sheets;

namespace Rulec.Tests.Playing;

/// <summary>What the page shows of OTTL, BeTrace and mtail.</summary>
internal sealed class TelemetryTests
{
    private const string Points = """
        {"resourceMetrics": [{"scopeMetrics": [{"metrics": [
          {"name": "cpu", "gauge": {"dataPoints": [{"asInt": "1"}, {"asInt": "2"}]}}]}]}]}
        """;

    [Test]
    public void AChangeIsShownOnThePartThatHasIt() => Assert.That(
        Of(
            "ottl", "set(log.attributes[\"n\"], [1])\nset(resource.attributes[\"r\"], log.body)",
            Logs(Body("a"))).Describe(),
        Is.EqualTo(["resource 1: Changed [attributes.r - > \"a\"]", "log record 1: Changed [attributes.n - > [1]]"]));

    [Test]
    public void ARecordKeepsItsNameThoughEarlierOnesAreDropped()
    {
        const string File = """
            processors:
              transform/first:
                log_statements: ['set(log.severity_text, "x") where log.body == "b"']
              filter:
                log_conditions:
                  - log.body == "z"
                  - log.body == "a"
              transform/last:
                log_statements: ['set(log.body, "c")']
            """;

        Assert.That(
            Of("yaml", File, Logs(Body("a"), Body("b"))).Describe(),
            Is.EqualTo(
            [
                "log record 1: Dropped by log.body == \"a\"",
                "log record 2: Changed [body \"b\" > \"c\", severityText - > \"x\"]",
            ]));
    }

    [Test]
    public void WhatHoldsARecordCanDropIt() => Assert.That(
        Of("yaml", "filter:\n  log_conditions: ['resource.attributes[\"a\"] == nil']", Logs(Body("a"))).Describe(),
        Has.Member("log record 1: Dropped by resource.attributes[\"a\"] == nil"));

    [Test]
    public void AConditionKeepsWhatMatches() => Assert.That(
        Of("ottl", "datapoint.value_int > 1", Points).Describe(),
        Is.EqualTo(["data point 1: Dropped by datapoint.value_int > 1", "data point 2: Kept"]));

    [Test]
    public void ANewMetricIsAdded()
    {
        const string Histogram = """
            {"resourceMetrics": [{"scopeMetrics": [{"metrics": [
              {"name": "h", "histogram": {"aggregationTemporality": 2, "dataPoints": [{"count": "2", "sum": 5}]}}]}]}]}
            """;

        Assert.That(
            Of("ottl", "extract_count_metric(true) where metric.name == \"h\"", Histogram).Describe(),
            Has.One.StartsWith("metric 2: Added").And.One.EqualTo("data point 2: Added [asInt - > \"2\"]"));
    }

    [Test]
    public void AnErrorThatPropagatesDropsTheWholeRequest()
    {
        Sheet sheet = Of("ottl", "set(log.body, ParseJSON(log.body))", Logs(Body("{}"), Body("{"), Body("{}")));

        Run run = sheet.Play();

        Assert.That(
            run.Items.Select(item => item.Outcome), Is.EqualTo([Outcome.Dropped, Outcome.Failed, Outcome.Dropped]));
        Assert.That(sheet.TextOf(run.Items[0].StoppedBy!.Value), Is.EqualTo("ParseJSON(log.body)"));
        Assert.That(run.Notes.Single().Message, Does.StartWith("the request is dropped"));
        Assert.That(run.Output, Is.Empty);
    }

    [Test]
    public void ATraceIsATreeInTimeWithItsCauses()
    {
        Sheet sheet = Of(
            "betrace",
            "trace.has(pay).where(n > 1)",
            Spans(Span("pay", 3, parent: 1, start: 30, n: 2), Span("pay", 2, parent: 1, start: 20, n: 1)),
            Spans(Span("bank", 4, parent: 2, start: 35, n: 5), Span("root", 1, parent: 0, start: 10, n: 5)));

        Item trace = sheet.Play().Items.Single();

        Assert.That(trace.Outcome, Is.EqualTo(Outcome.Signal));
        Assert.That(
            trace.Spans.Select(bar => $"{bar.Name} {bar.Depth} {bar.Start}+{bar.Duration} {bar.IsCause}"),
            Is.EqualTo(["root 0 0+90 False", "pay 1 10+80 False", "bank 2 25+65 False", "pay 1 20+70 True"]));
    }

    [Test]
    public void SpansWithoutIdsOrInACycleAreAllShown()
    {
        string request = Spans(
            Span("pay", 0, parent: 0, start: 1, n: 1),
            Span("pay", 0, parent: 0, start: 2, n: 2),
            Span("hen", 1, parent: 2, start: 3, n: 0),
            Span("egg", 2, parent: 1, start: 4, n: 0));

        Assert.That(
            Of("betrace", "trace.has(pay).where(n > 1)", request).Play().Items[0].Spans.Select(bar => bar.IsCause),
            Is.EqualTo([false, true, false, false]));
    }

    [Test]
    public void ALibraryNamesTheRulesThatSignal()
    {
        const string Library = """
            rules:
              - {id: paid, name: a, condition: trace.has(pay)}
              - {id: refunded, name: b, condition: trace.has(refund)}
            """;

        Assert.That(
            Of("yaml", Library, Spans(Span("pay", 1, parent: 0, start: 1, n: 1))).Describe(),
            Is.EqualTo(["trace abababab: Signal paid"]));
    }

    [Test]
    public void EachLineShowsTheSeriesThatItMoved()
    {
        Sheet sheet = Of(
            "mtail",
            "counter hits by word\nhistogram size buckets 2, 4\n/^(?P<word>[a-z]+)$/ {\n hits[$word]++\n size = 1\n}\n",
            "a", "?", "a");

        Assert.That(sheet.Describe()[1..], Is.EqualTo(
        [
            "line 2: Unmatched",
            "line 3: Matched [hits{word=\"a\"} 1 > 2, size_count 1 > 2, size_sum 1 > 2]",
        ]));
        Assert.That(
            sheet.Play().Metrics!.Select(
                row => $"{row.Name} {string.Concat(row.Labels)} {row.Value} {row.Buckets.Count}"),
            Is.EqualTo(["hits word=\"a\" 2 0", "size  2 3"]));
    }

    [Test]
    public void WhatBeginDoesBelongsToNoLine() => Assert.That(
        Of("mtail", "gauge n\nbegin {\n n = 5\n}\n/a/ {\n n++\n}\n", "b", "a").Describe(),
        Is.EqualTo(["line 1: Unmatched", "line 2: Matched [n 5 > 6]"]));

    private static string Span(string name, int id, int parent, int start, int n) => $$$"""
        "traceId": "abababababababababababababababab", "spanId": "{{{id:x16}}}", "parentSpanId": "{{{parent:x16}}}",
        "name": "{{{name}}}", "startTimeUnixNano": {{{start}}}, "endTimeUnixNano": 100,
        "attributes": [{"key": "n", "value": {"intValue": {{{n}}} }}]
        """;
}
