using System.Text;
using System.Text.RegularExpressions;
using Rulec.Telemetry;
using Rulec.Tests.Packs;

namespace Rulec.Tests.Collector;

internal sealed partial class ConnectorTests(Backend backend) : CollectorFixture(backend)
{
    private const string Routed = """
        processors:
          transform/in: {log_statements: ['set(log.body, ToLowerCase(log.body))']}
          transform/gold: {log_statements: ['set(resource.attributes["tier"], "gold")']}
          transform/out: {log_statements: ['set(log.body, Concat([log.body, "!"], ""))']}
        connectors:
          forward:
          routing:
            DEFAULTS
            table:
              - {context: log, condition: 'body == "a"', pipelines: [logs/gold]}
              - {statement: 'route() where log.body == "a" or log.body == "b"', pipelines: [logs/out]}
        service:
          pipelines:
            logs/out: {receivers: [routing, forward], processors: [transform/out], exporters: [debug]}
            logs/in: {receivers: [otlp], processors: [transform/in], exporters: [routing]}
            logs/gold: {receivers: [routing], processors: [transform/gold], exporters: [forward]}
            logs/rest: {receivers: [routing], exporters: [debug]}
        """;

    private const string ToRest = "default_pipelines: [logs/rest]";

    [GeneratedRegex("""(?<="stringValue":")[^"]*""")]
    private static partial Regex StringValue { get; }

    [TestCase(ToRest, null, "a! gold b! c")]
    [TestCase("", null, "a! gold b!")]
    [TestCase(ToRest, "logs/in", "a b c")]
    [TestCase(ToRest, "logs/gold", "a gold")]
    [TestCase(ToRest, "logs/out", "a! gold b!")]
    [TestCase(ToRest, "logs/rest", "c")]
    public void APipelineGetsOnlyWhatReachesIt(string defaults, string? pipeline, string texts)
    {
        CompileOptions options = Options with { Pipeline = pipeline };
        CompiledRule[] rules =
            [RuleCompiler.Compile(With(defaults), options), SavedPack.Compile(With(defaults), options, out _)!];

        foreach (CompiledRule rule in rules)
        {
            string output = RunPartly(rule, Logs("A", "B", "C"));
            Assert.That(string.Join(' ', StringValue.Matches(output)), Is.EqualTo(texts));
        }
    }

    [TestCase("A", "a!")]
    [TestCase("B", "b!")]
    [TestCase("C", null)]
    public void AnItemAloneTakesItsRoute(string body, string? result)
    {
        var context = new Context { Log = new LogData { Body = body } };

        RuleCompiler.Compile(With(""), Options).Mutator(context);

        Assert.That(context.IsDropped ? null : context.Log.Body.AsString(), Is.EqualTo(result));
    }

    [Test]
    public void ARequestThatNoRouteTakesIsDropped() => Assert.That(Run(With(""), Logs("C")), Is.Null);

    [Test]
    public void ThePointsOfAMetricArePartedWithAllThatNoRuleNames()
    {
        const string Yaml = """
            connectors:
              routing: {table: [{condition: datapoint.value_int == 2, pipelines: [metrics/two]}]}
            service:
              pipelines: {metrics: {exporters: [routing]}, metrics/two: {receivers: [routing]}}
            """;
        static string Request(string points) =>
            """{"resourceMetrics":[{"schemaUrl":"r","scopeMetrics":[{"scope":{"name":"s"},"metrics":["""
            + $$$"""{"name":"m","unit":"u","sum":{"isMonotonic":true,"dataPoints":[{{{points}}}]}}]}]}]}""";

        Assert.That(
            RunPartly(RuleCompiler.Compile(Yaml, Options), Request("""{"asInt":"1"},{"asInt":"2","flags":1}""")),
            Is.EqualTo(Request("""{"asInt":"2","flags":1}""")));
    }

    [Test]
    public void FlattenedRecordsAreJoinedAgainWhereTheirResourcesAreEqual()
    {
        const string Yaml =
            """transform: {flatten_data: true, log_statements: ['set(resource.attributes["k"], Len(log.body))']}""";

        string output = RunPartly(RuleCompiler.Compile(Yaml, Options), Logs("a", "bb", "c"));

        Assert.That(string.Join(' ', StringValue.Matches(output)), Is.EqualTo("a c bb"));
        Assert.That(output.Split("scopeLogs"), Has.Length.EqualTo(3));
    }

    private static string With(string defaults) => Routed.Replace("DEFAULTS", defaults, StringComparison.Ordinal);

    /// <summary>Decodes only what the rule names.</summary>
    private static string RunPartly(CompiledRule rule, string json)
    {
        var request = new OtlpRequest();
        request.LoadJson(Encoding.UTF8.GetBytes(json));
        Assert.That(request.Apply(rule, new Context()), Is.True);
        return request.ToJson();
    }
}
