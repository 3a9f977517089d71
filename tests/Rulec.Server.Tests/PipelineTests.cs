namespace Rulec.Server.Tests;

[TestFixture("il")]
[TestFixture("interpreter")]
internal sealed class PipelineTests(string backend)
{
    private const string Processors = """
        processors:
          batch:
          transform/a: {log_statements: ['set(log.body, Concat([log.body, "a"], ""))']}
          transform/b: {log_statements: ['set(log.body, Concat([log.body, "b"], ""))']}
          transform/fails: {error_mode: propagate, log_statements: ['set(log.body, ParseJSON(log.body))']}
          filter: {log_conditions: ['log.body == "noise"']}

        """;

    private const string RoutedPipelines = """
        service:
          pipelines:
            logs/in: {receivers: [otlp], exporters: [routing]}
            logs/a: {receivers: [routing], processors: [transform/a], exporters: [otlphttp/1]}
            logs/b: {receivers: [routing], processors: [transform/b], exporters: [otlphttp/2]}
        """;

    private NextHop _first = null!;
    private NextHop _second = null!;

    [SetUp]
    public async Task Start() => (_first, _second) = (await NextHop.StartAsync(), await NextHop.StartAsync());

    [TearDown]
    public async Task Stop()
    {
        await _first.DisposeAsync();
        await _second.DisposeAsync();
    }

    [Test]
    public async Task EachPipelineAndExporterGetsItsOwnData()
    {
        await using TestServer server = await StartAsync("""
            connectors: {forward: }
            service:
              pipelines:
                logs/a: {receivers: [otlp], processors: [filter, batch, transform/a], exporters: [forward, otlphttp/1]}
                logs/b: {receivers: [otlp], processors: [transform/b], exporters: [otlphttp/2]}
                logs/ab: {receivers: [forward], processors: [transform/b], exporters: [otlphttp/1, otlphttp/2]}
                logs/aa: {receivers: [forward], processors: [transform/a], exporters: [otlphttp/2]}
            """);

        await server.GiveAsync(Requests.Logs("1", "noise"), Transport.Json);
        await server.GiveAsync(Requests.Logs("noise"), Transport.Grpc);

        Assert.That(_first.Bodies(), Is.EquivalentTo(["1a", "1ab"]));
        Assert.That(_second.Bodies(), Is.EquivalentTo(["1b", "noiseb", "1ab", "1aa", "noiseb"]));
        Assert.That(
            await server.MetricAsync("""rulec_rule_evaluated_total{rule="filter",pipeline="logs/a"}"""), Is.EqualTo(3));
        Assert.That(
            await server.MetricAsync("""rulec_rule_dropped_total{rule="filter",pipeline="logs/a"}"""), Is.EqualTo(2));
    }

    [TestCase("[logs/a]", "move", "[logs/b]", "2a", "1b 3b")]
    [TestCase("[logs/a]", "move", "[]", "2a", "")]
    [TestCase("[logs/a]", "copy", "[logs/b]", "2a", "1b 2b 3b")]
    [TestCase("[logs/a, logs/b]", "move", "[logs/a]", "1a 2a 3a", "2b")]
    public async Task RoutesShareOutTheItems(
        string pipelines, string action, string defaults, string first, string second)
    {
        await using TestServer server = await StartAsync($$"""
            connectors:
              routing:
                default_pipelines: {{defaults}}
                table:
                  - {condition: 'log.body == "none"', pipelines: [logs/b]}
                  - {condition: 'log.body == "2"', pipelines: {{pipelines}}, action: {{action}}}
            {{RoutedPipelines}}
            """);

        await server.GiveAsync(Requests.Logs("1", "2", "3"), action == "copy" ? Transport.Json : Transport.Protobuf);

        Assert.That(string.Join(' ', _first.Bodies().Order()), Is.EqualTo(first));
        Assert.That(string.Join(' ', _second.Bodies()), Is.EqualTo(second));
        Assert.That(
            await server.MetricAsync("""rulec_rule_matched_total{rule="routing#2",pipeline="logs/in"}"""),
            Is.EqualTo(1));
    }

    [Test]
    public async Task TheStatementOfARouteEditsWhatItRoutes()
    {
        await using TestServer server = await StartAsync($$"""
            connectors:
              routing:
                default_pipelines: [logs/b]
                table:
                  - statement: delete_key(resource.attributes, "tier") where resource.attributes["tier"] == 1
                    pipelines: [logs/a]
            {{RoutedPipelines}}
            """);

        await server.GiveAsync(InTier(1));
        await server.GiveAsync(InTier(2));

        Assert.That((_first.Bodies().Single(), _second.Bodies().Single()), Is.EqualTo(("1a", "2b")));
        Assert.That(_first.Arrivals[0].Json, Does.Not.Contain("tier"));
        Assert.That(_second.Arrivals[0].Json, Does.Contain("tier"));

        static string InTier(int tier) => Requests.Logs($"{tier}").Replace(
            "\"scopeLogs", $$""" "resource":{"attributes":[{{Requests.Attribute("tier", tier)}}]},"scopeLogs""");
    }

    [Test]
    public async Task ThePointsOfAMetricTakeDifferentRoutes()
    {
        await using TestServer server = await StartAsync("""
            connectors:
              routing:
                default_pipelines: [metrics/b]
                table: [{condition: 'datapoint.value_int == 2', pipelines: [metrics/a]}]
            service:
              pipelines:
                metrics/in: {receivers: [otlp], exporters: [routing]}
                metrics/a: {receivers: [routing], exporters: [otlphttp/1]}
                metrics/b: {receivers: [routing], exporters: [otlphttp/2]}
            """);

        await server.GiveAsync(Requests.Metrics);

        Assert.That(_first.Arrivals.Single().Json, Is.EqualTo(Requests.Metrics.Replace("""{"asInt":"1"},""", "")));
        Assert.That(_second.Arrivals.Single().Json, Is.EqualTo(Requests.Metrics.Replace(""",{"asInt":"2"}""", "")));
    }

    [Test]
    public async Task ARouteTestsTheHeadersOfTheRequest()
    {
        await using TestServer server = await StartAsync($$"""
            connectors:
              routing:
                default_pipelines: [logs/b]
                table: [{context: request, condition: 'request["X-Tenant"] == "acme"', pipelines: [logs/a]}]
            {{RoutedPipelines}}
            """);

        await server.SendAsync(Transport.Grpc, Requests.Logs("1"), ("x-tenant", "acme"));
        await server.SendAsync(Transport.Grpc, Requests.Logs("2"), ("x-tenant", "other"));
        await server.SendAsync(Transport.Json, Requests.Logs("3"), ("x-tenant", "acme"));

        Assert.That(_first.Bodies(), Is.EqualTo(["1a"]));
        Assert.That(_second.Bodies(), Is.EqualTo(["2b", "3b"]), "HTTP shows its headers only with include_metadata.");
    }

    [Test]
    public async Task AnErrorThatPropagatesStopsOnlyItsOwnPipeline()
    {
        await using TestServer server = await StartAsync("""
            service:
              pipelines:
                logs/a: {receivers: [otlp], processors: [transform/fails], exporters: [otlphttp/1]}
                logs/b: {receivers: [otlp], exporters: [otlphttp/2]}
            """);

        Answer answer = await server.SendAsync(Transport.Json, Requests.Logs("4111111111111111 x"));

        Assert.That((answer.Status, _first.Arrivals.Length, _second.Arrivals.Length), Is.EqualTo((400, 0, 1)));
        Assert.That(server.Log.ToString(), Does.Match(@"collector\.yaml\(\d+,\d+\) failed").And.Not.Contain("41111"));
        Assert.That(
            await server.MetricAsync("""rulec_rule_failed_total{rule="transform/fails",pipeline="logs/a"}"""),
            Is.EqualTo(1));
    }

    [Test]
    public async Task EveryExporterMustTakeTheRequest()
    {
        await using TestServer server =
            await StartAsync("service: {pipelines: {logs: {receivers: [otlp], exporters: [otlphttp/1, otlphttp/2]}}}");

        Assert.That(await AnswerAsync(new(), new(400)), Is.EqualTo((400, (double?)null)));
        Assert.That(await AnswerAsync(new(400), new(503, 4)), Is.EqualTo((503, 4)));
        Assert.That(await AnswerAsync(new(503, 4), new(400)), Is.EqualTo((503, 4)));
        Assert.That(await AnswerAsync(new(429, 9), new(503, 4)), Is.EqualTo((429, 9)));

        async Task<(int, double?)> AnswerAsync(Reply first, Reply second)
        {
            (_first.Reply, _second.Reply) = (first, second);
            Answer answer = await server.SendAsync(Transport.Json, Requests.Logs("a"));
            return (answer.Status, answer.RetryAfter);
        }
    }

    [Test]
    public async Task RequestsAtOnceKeepTheirOwnData()
    {
        await using TestServer server = await StartAsync(OnePipeline("transform/a"));
        string[] bodies =
            [.. Enumerable.Range(0, 60).Select(number => new string((char)('a' + (number % 26)), 100 * number))];

        await Task.WhenAll(
            bodies.Select((body, index) => server.GiveAsync(Requests.Logs(body), (Transport)(index % 3))));

        Assert.That(_first.Bodies(), Is.EquivalentTo(bodies.Select(body => body + "a")));
    }

    [Test]
    [Category(Categories.Slow)]
    public async Task AGoodEditIsLoadedAndABadOneIsNot()
    {
        await using TestServer server = await StartAsync(OnePipeline("transform/a"));

        server.Edit(FileOf(OnePipeline("transform/b")));
        await server.UntilLogged("reloaded 'collector.yaml'");
        await server.GiveAsync(Requests.Logs("1"));
        server.Edit(FileOf(OnePipeline("transform/missing")));
        await server.UntilLogged("the old rules stay");
        await server.GiveAsync(Requests.Logs("2"));
        server.Edit(FileOf(OnePipeline("transform/a")).Replace(_first.Url, _second.Url));
        await server.UntilLogged("only at a restart");
        await server.GiveAsync(Requests.Logs("3"));

        Assert.That(_first.Bodies(), Is.EqualTo(["1b", "2b", "3a"]));
        Assert.That(
            await server.MetricAsync("""rulec_reloads_total{file="collector.yaml",outcome="rejected"}"""),
            Is.EqualTo(1));
    }

    private static string OnePipeline(string processor) =>
        $"service:\n  pipelines:\n    logs: {{receivers: [otlp], processors: [{processor}], exporters: [otlphttp/1]}}";

    private string FileOf(string rest) =>
        TestServer.Receivers + Processors
        + $"exporters: {{otlphttp/1: {_first.Settings}, otlphttp/2: {_second.Settings}}}\n{rest}";

    private Task<TestServer> StartAsync(string rest) => TestServer.StartAsync(FileOf(rest), "--backend", backend);
}
