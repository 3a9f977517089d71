using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tooling.Cases;

namespace Rulec.Tests.Otlp;

internal sealed class OtlpJsonTests
{
    private const string Logs = """
        {"x":1e400,"resource_logs":[{"x":[1.10],"resource":{"entityRefs":[{"type":"a"}]},"schemaUrl":null,
        "scope_logs":[{"scope":{"x":{}},"x":null,"log_records":[{"time_unix_nano":18446744073709551615,
        "severityNumber":"SEVERITY_NUMBER_WARN2","traceId":"0102030405060708090A0B0C0D0E0F10","spanId":"","flags":"1",
        "severityText":"\ud83d\u00e9","body":{"kvlistValue":{"x":1,"values":[{"key":"list","value":{"arrayValue":
        {"values":[{},{"bytesValue":"AQI="},{"doubleValue":"NaN"},{"x":2}]}}}]}},"attributes":[{"key":"a","x":3,
        "value":{"intValue":9007199254740993,"x":4}},{"key":"a","value":{"boolValue":false}},{"key":"b"}]}]}]}]}
        """;

    private const string Traces = """
        {"resourceSpans":[{"scopeSpans":[{"spans":[{"name":"a","kind":"SPAN_KIND_SERVER","status":{"x":1},
        "events":[{"name":"e1","x":1},{"name":"e2"},{"name":"e3"}],
        "links":[{"spanId":"0102030405060708","flags":256,"x":2}]},{"name":"b","events":[]}]},{}]},{}]}
        """;

    private const string Metrics = """
        {"resourceMetrics":[{"scopeMetrics":[{"metrics":[{"name":"none"},{"gauge":{}},
        {"sum":{"x":1,"aggregationTemporality":"AGGREGATION_TEMPORALITY_DELTA","isMonotonic":false,"dataPoints":[
        {"asInt":"0","exemplars":[{"asDouble":"-Infinity","filteredAttributes":[],"x":1}]},{}]}},
        {"histogram":{"dataPoints":[{"sum":0,"bucketCounts":[1,"2"],"explicitBounds":[1e0],"min":0.50}]}},
        {"exponentialHistogram":{"dataPoints":[{"scale":-1,"positive":{"offset":-2,"x":1},"zeroThreshold":0.1}]}},
        {"summary":{"dataPoints":[{"quantileValues":[{"quantile":0.5,"value":2,"x":1}]}]}}]}]}]}
        """;

    [TestCase(Logs)]
    [TestCase(Traces)]
    [TestCase(Metrics)]
    [TestCase("{}")]
    [TestCase("""{"resourceLogs":[],"resourceProfiles":[{}]}""")]
    public void WhatIsNotTouchedComesOutAsItWentIn(string json) =>
        Assert.That(OtlpRequest.FromJson(json).ToJson(), Is.EqualTo(OneLine(json)));

    [Test]
    public void EverySpellingIsRead()
    {
        LogData log = OtlpRequest.FromJson(Logs).Resources[0].Scopes[0].Logs[0];

        Assert.That(
            (log.TimeUnixNano, log.SeverityNumber, log.Flags, log.TraceId[^1]), Is.EqualTo((-1L, 14L, 1L, (byte)16)));
        Assert.That(log.SeverityText, Is.EqualTo("\uFFFDé"));
        Assert.That(log.Body.ToString(), Is.EqualTo("""{"list":[null,"AQI=","NaN",null]}"""));
        Assert.That(log.Attributes.ToString(), Is.EqualTo("""{"a":9007199254740993,"b":null}"""));
    }

    [Test]
    public void AChangeLeavesTheUnknownFieldsAroundIt()
    {
        var request = OtlpRequest.FromJson(Logs);
        LogData log = request.Resources[0].Scopes[0].Logs[0];
        log.Attributes["a"] = "";
        log.Attributes["c"] = Value.Null;
        log.Body.AsMap()["list"].AsList()[0] = 1.0;
        log.SeverityNumber = 0;
        log.EventName = "new";

        string expected = OneLine(Logs)
            .Replace("\"severityNumber\":\"SEVERITY_NUMBER_WARN2\",", "")
            .Replace("[{},", """[{"doubleValue":1.0},""")
            .Replace(
                """{"intValue":9007199254740993,"x":4}},{"key":"a","value":{"boolValue":false}}""",
                """{"x":4,"stringValue":""}}""")
            .Replace("""{"key":"b"}]""", "{\"key\":\"b\"},{\"key\":\"c\",\"value\":{}}],\"eventName\":\"new\"");
        Assert.That(request.ToJson(), Is.EqualTo(expected));
    }

    [TestCase("[]", "expected a JSON object")]
    [TestCase("""{"resourceLogs":{}}""", "expected an array in 'resourceLogs'")]
    [TestCase("""{"resourceLogs":[1]}""", "expected an object in 'resourceLogs'")]
    [TestCase("""{"resourceLogs":[{}],"resourceSpans":[{}]}""", "only one of logs, traces and metrics")]
    [TestCase(
        """{"resourceSpans":[{"scopeSpans":[{"spans":[{"spanId":"01"}]}]}]}""",
        "expected 16 hex digits in 'spanId'")]
    [TestCase("""{"resourceSpans":[{"scopeSpans":[{"spans":[{"kind":"SERVER"}]}]}]}""", "such as SPAN_KIND_INTERNAL")]
    [TestCase(
        """{"resourceSpans":[{"scopeSpans":[{"spans":[{"flags":-1}]}]}]}""",
        "unsigned 32-bit integer in 'flags'")]
    [TestCase(
        """{"resourceLogs":[{"resource":{"attributes":[{"value":{"bytesValue":"!"}}]}}]}""",
        "base64 in 'bytesValue'")]
    public void ABadRequestSaysWhatIsWrong(string json, string message) =>
        Assert.That(
            () => OtlpRequest.FromJson(json), Throws.InstanceOf<JsonException>().With.Message.Contains(message));

    [Test]
    public void AWalkMeetsEachItemWithAnEmptyCacheAndCanRemoveIt()
    {
        var request = OtlpRequest.FromJson(Traces);
        var context = new Context();
        List<string> seen = [];
        for (ItemWalk walk = context.WalkOver(request, ItemLevel.SpanEvent); walk.MoveNext();)
        {
            seen.Add($"{context.Span.Name} {context.SpanEvent.Index} {context.Cache}: {walk.Position}");
            context.Cache["seen"] = true;
            if (context.SpanEvent.Name != "e2")
            {
                walk.Remove();
            }
        }

        Assert.That(seen, Has.Count.EqualTo(3).And.Contains("a 2 {}: resource 1, scope 1, span 1, event 3"));
        Assert.That(request.ToJson(), Does.Contain("""events":[{"name":"e2"}]"""));
        Assert.That(context.WalkOver(request, ItemLevel.Log).MoveNext(), Is.False);
    }

    [TestCase("""{"flags":0,"timeUnixNano":1,"x":1}""", """{"time_unix_nano":"1","body":{}}""", true)]
    [TestCase("""{"attributes":[{"key":"a"},{"key":"b"}]}""", """{"attributes":[{"key":"b"},{"key":"a"}]}""", true)]
    [TestCase("""{"body":{"intValue":"1"}}""", """{"body":{"doubleValue":1}}""", false)]
    [TestCase("""{"body":{"stringValue":""}}""", "{}", false)]
    [TestCase("{}", """{"attributes":[{"key":"a"}]}""", false)]
    public void CasesCompareAsMessages(string expected, string actual, bool areEqual) =>
        Assert.That(!OtlpComparison.Differences(WithLog(expected), WithLog(actual)).Any(), Is.EqualTo(areEqual));

    private static Value WithLog(string log) =>
        JsonValueReader.Parse($$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{log}}]}]}]}""");

    private static string OneLine(string json) => json.ReplaceLineEndings("");
}
