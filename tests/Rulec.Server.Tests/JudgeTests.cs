using System.Text.Json.Nodes;

namespace Rulec.Server.Tests;

/// <summary>
/// What holds wherever the traces wait. A trace of these tests is sent at once, so no delay can split it.
/// </summary>
[TestFixture("il", false)]
[TestFixture("interpreter", false)]
[TestFixture("il", true, Category = Categories.Slow)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class JudgeTests(string backend, bool isCluster) : IDisposable
{
    private static readonly string Plain = TestServer.Through("nop");

    private readonly TemporaryFolder _folder = new();
    private readonly RedisServer? _redis = isCluster ? new RedisServer() : null;

    [SetUp]
    public Task Start() => _redis?.StartAsync() ?? Task.CompletedTask;

    public void Dispose()
    {
        _redis?.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task ALibrarySignalsAsRulecRunDoes()
    {
        await using TestServer server = await StartAsync(Plain, Repository.PathOf("examples/betrace/library.yaml"));
        TestSpan charge =
            new(1, 2, "payment.charge", $"{Requests.Attribute("other", 1)},{Requests.Attribute("amount", 4000)}");

        await server.GiveAsync(
            Requests.Spans(charge with { Trace = 2 }, new(2, 3, "fraud.check"), charge, charge, new(1, 1, "root")));

        await Wait.Until(async () => await CountAsync(server, "evaluated") == 2 && server.Signals.Length > 0);
        Assert.That(
            server.Output.Lines.Single(),
            Does.StartWith(
                """{"id":"unchecked-payment","name":"Large charges are checked for fraud","severity":"high",""")
                .And.Contain(
                    $$""","traceId":"{{1:x32}}","signal":true,"spanCount":2,"causes":[{"spanId":"{{2:x16}}",""")
                .And.Match(""","name":"payment.charge","attributes":{"amount":4000}}\],"signalId":"[0-9a-f]{32}"}$"""));
        Assert.That(await CountAsync(server, "matched"), Is.EqualTo(1));

        static Task<double> CountAsync(TestServer server, string count) =>
            server.MetricAsync($$"""rulec_rule_{{count}}_total{rule="unchecked-payment",pipeline="judge"}""");
    }

    [Test]
    public async Task EveryKindOfValueSurvivesTheWait()
    {
        const string Attribute = """
            {"key":"a","value":{"kvlistValue":{"values":[{"key":"é","value":{"arrayValue":{"values":
            [{"boolValue":true},{"intValue":"-5"},{"doubleValue":0.5},
            {"bytesValue":"AQI="},{"stringValue":"x"},{}]}}}]}}}
            """;
        await using TestServer server = await StartAsync(Plain, Rule("""when { s.where(a != "") } never { s }"""));

        await server.GiveAsync(Requests.Spans(new TestSpan(1, 1, "s", Attribute)), Transport.Json);

        await Wait.Until(() => server.Signals.Length == 1);
        Assert.That(server.Output.ToString(), Does.Contain("""{"a":{"é":[true,-5,0.5,"AQI=","x",null]}}"""));
    }

    [Test]
    public async Task ASpanAfterTheJudgementJoinsItsWholeTrace()
    {
        await using TestServer server = await StartAsync(Plain, Rule(Requests.UncheckedCharge));
        await server.GiveAsync(
            Requests.Spans(new(1, 1, "charge"), new(1, 2, "check"), new(2, 1, "charge"), new(3, 1, "charge")));
        await UntilJudged(server, 3);

        // Alone, each of these would signal.
        await server.GiveAsync(
            Requests.Spans(new(1, 1, "charge"), new(1, 3, "charge"), new(2, 1, "charge"), new(3, 2, "charge")));

        await UntilJudged(server, 5);
        await Wait.Until(() => server.Signals.Length == 3);
        Assert.That(
            server.Signals.Select(signal => (signal.Trace(), (int)signal["spanCount"]!)),
            Is.EquivalentTo([(2, 1), (3, 1), (3, 2)]));
        Assert.That(server.Signals.DistinctBy(signal => (string?)signal["signalId"]).Count(), Is.EqualTo(2));
    }

    [Test]
    public async Task TheJudgeSeesSpansThatAProcessorDrops()
    {
        string yaml = Plain.Replace("traces: {", "traces: {processors: [filter], ")
            + """processors: {filter: {trace_conditions: ['span.name == "check"']}}""";
        await using TestServer server = await StartAsync(yaml, Rule(Requests.UncheckedCharge));

        await server.GiveAsync(
            Requests.Spans(new(1, 1, "charge"), new(1, 2, "check"), new(2, 1, "charge")), Transport.Grpc);

        await UntilJudged(server, 2);
        await Wait.Until(() => server.Signals.Length > 0);
        Assert.That(server.Signals.Select(Requests.Trace), Is.EqualTo([2]));
    }

    [Test]
    public async Task SignalsAreExportedAsLogsUntilTheyAreTaken()
    {
        await using NextHop hop = await NextHop.StartAsync();
        hop.Reply = new Reply(503);
        await using TestServer server = await StartAsync(
            TestServer.Receivers + $$"""
                exporters: {otlphttp: {{hop.Settings}} }
                service:
                  pipelines:
                    traces: {receivers: [otlp]}
                    logs/signals: {exporters: [otlphttp]}
                """,
            Rule(Requests.UncheckedCharge),
            "--signals-to",
            "logs/signals");

        await server.GiveAsync(Requests.Spans(new TestSpan(1, 1, "charge")));
        await Wait.Until(() => hop.Arrivals.Length > 0);
        hop.Reply = new Reply();

        await Wait.Until(() => hop.Arrivals.Length > 1);
        Assert.That(hop.Bodies(), Is.All.EqualTo(server.Output.Lines.Single()));
        Assert.That(hop.Arrivals[0].Json, Does.Contain($"\"traceId\":\"{1:x32}\"").And.Contain("rulec.signal.id"));
    }

    [Test]
    public async Task AFullJudgeRefusesAndPassesNothingOn()
    {
        await using NextHop hop = await NextHop.StartAsync();
        await using TestServer server = await TestServer.StartAsync(
            hop.File, [.. Options(Rule(Requests.UncheckedCharge)), "--trace-wait", "1h", "--trace-memory", "1"]);
        await server.GiveAsync(Traces(1, 1000));

        Answer full = await server.SendAsync(Transport.Protobuf, Traces(1001, 1000));
        Answer hopeless = await server.SendAsync(Transport.Protobuf, Traces(1001, 3000));

        Assert.That((full.Status, full.RetryAfter, hopeless.Status), Is.EqualTo((503, 1, 413)));
        Assert.That(hop.Arrivals, Has.Length.EqualTo(1));
        await server.GiveAsync(
            Requests.Spans(Enumerable.Range(1, 1000).Select(trace => new TestSpan(trace, 2, "check"))));
        Assert.That(server.Signals, Is.Empty);

        static string Traces(int first, int count) =>
            Requests.Spans(Enumerable.Range(first, count).Select(trace => new TestSpan(trace, 1, "charge")));
    }

    [Test]
    [Category(Categories.Slow)]
    public async Task ATraceIsJudgedByTheVersionThatMetItsFirstSpan()
    {
        string both = $"{Requests.Attribute("a", 1)},{Requests.Attribute("b", 1)}";
        await using TestServer server = await StartAsync(Plain, Rule("trace.has(second).where(a == 1)"));
        await server.GiveAsync(Requests.Spans(new TestSpan(1, 1, "first")));

        Rule("trace.has(second).where(b == 1)");
        await server.UntilLogged("reloaded 'rule.betrace'");
        await server.GiveAsync(Requests.Spans(new(1, 2, "second", both), new(2, 2, "second", both)));

        await Wait.Until(() => server.Signals.Length == 2);
        Assert.That(
            server.Signals.OrderBy(Requests.Trace).Select(
                signal => signal["causes"]![0]!["attributes"]!.ToJsonString()),
            Is.EqualTo(["""{"a":1}""", """{"b":1}"""]));
        Assert.That(server.Signals.SelectMany(Requests.Gaps), Is.Empty);
    }

    [Test]
    public async Task StoppingLosesNoSignal()
    {
        string[] options = Options(Rule(Requests.UncheckedCharge));
        await using TestServer server =
            await TestServer.StartAsync(Plain, [.. options, "--trace-wait", isCluster ? "10s" : "1h"]);
        await server.GiveAsync(Requests.Spans(new TestSpan(1, 1, "charge")));

        Assert.That(await server.StopAsync(), Is.Zero);

        // One machine judges what it has, and says so. A cluster leaves the trace to its next node.
        await using TestServer? next =
            isCluster ? await TestServer.StartAsync(Plain, [.. options, "--trace-wait", "1s"]) : null;
        JsonNode[] Signals() => [.. server.Signals, .. next?.Signals ?? []];
        await Wait.Until(() => Signals().Length > 0);
        Assert.That(Signals()[0].Gaps(), isCluster ? Is.Empty : Is.EqualTo(["shutdown"]));
    }

    private static Task UntilJudged(TestServer server, int traces) => Wait.Until(
        async () =>
            await server.MetricAsync("""rulec_rule_evaluated_total{rule="rule.betrace",pipeline="judge"}""") >= traces,
        server.Log.ToString);

    private string Rule(string text) => _folder.Write("rule.betrace", text);

    private string[] Options(string rules) => ["--backend", backend, "--judge", rules, .. _redis?.NodeOptions ?? []];

    private Task<TestServer> StartAsync(string yaml, string rules, params string[] more) =>
        TestServer.StartAsync(yaml, [.. Options(rules), "--trace-wait", "50ms", .. more]);
}
