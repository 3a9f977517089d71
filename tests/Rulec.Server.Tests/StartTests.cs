namespace Rulec.Server.Tests;

internal sealed class StartTests
{
    private const string Foreign = """
        receivers:
          otlp: {protocols: {http: {endpoint: "127.0.0.1:0"}}}
          filelog:
          unused:
        processors:
          memory_limiter:
          k8sattributes/pods:
          attributes/client: {actions: [{key: ip, from_context: client.address, action: insert}]}
        connectors:
          count:
        exporters:
          nop:
          kafka:
        extensions:
          pprof:
        service:
          extensions: [pprof]
          pipelines:
            logs:
              receivers: [otlp, filelog]
              processors: [memory_limiter, k8sattributes/pods, attributes/client]
              exporters: [nop, kafka, count]
            metrics: {receivers: [otlp, count], exporters: [kafka]}
        """;

    private static readonly string Plain = TestServer.Through("nop");

    [Test]
    public async Task WhatCannotRunStopsTheStartByName()
    {
        string log = await TestServer.RefusalAsync(Foreign);

        string[] named =
        [
            "receiver 'filelog'", "processor 'k8sattributes/pods'", "processor 'attributes/client'", "exporter 'kafka'",
            "connector 'count'",
        ];
        Assert.That(named.Where(name => !log.Contains($"cannot run the {name}")), Is.Empty, log);
        Assert.That(log, Does.Not.Contain("'unused'").And.Not.Contain("cannot run the processor 'memory_limiter'"));
    }

    [Test]
    public async Task SkippingStartsWithoutItAndAcknowledgesNothingForIt()
    {
        await using TestServer server = await TestServer.StartAsync(
            Foreign, "--skip", "filelog,k8sattributes", "--skip", "attributes/client", "--skip", "kafka,count,absent");

        await server.GiveAsync(Requests.Logs("a"));
        Assert.That((await server.SendAsync(Transport.Json, Requests.Metrics)).Status, Is.EqualTo(404));
        Assert.That(server.Log.ToString(), Does.Contain("'absent'").And.Contain("the extension 'pprof' is skipped"));
    }

    [TestCase(
        "otlphttp",
        "{endpoint: 'http://127.0.0.1:1', header: {a: b}}",
        "unknown key 'header' (did you mean 'headers'?)")]
    [TestCase("otlphttp", "{logs_endpoint: 'http://127.0.0.1:1'}", "has no endpoint for this pipeline")]
    [TestCase("otlphttp", "{endpoint: '127.0.0.1:1'}", "'endpoint' must be a URL")]
    [TestCase("otlp", "{}", "'endpoint' is needed")]
    [TestCase("otlp", "{endpoint: '127.0.0.1:1', timeout: 5}", "'timeout' must be a duration")]
    [TestCase("otlp", "{endpoint: '127.0.0.1:1', compression: rar}", "'compression' must be")]
    [TestCase("otlp", "{endpoint: '127.0.0.1:1', auth: {authenticator: oauth2client}}", "'oauth2client' is none")]
    [TestCase(
        "otlp", "{endpoint: '127.0.0.1:1', tls: {ca_file: absent.pem}}", "'ca_file' names a file that cannot be read")]
    [TestCase("otlp", "{endpoint: '127.0.0.1:1', tls: {cipher_suites: [a]}}", "'cipher_suites' is not supported")]
    [TestCase("otlp", "{endpoint: '${file:absent.txt}'}", "the file 'absent.txt' cannot be read")]
    [TestCase("file", "{path: out, group_by: {enabled: true}}", "'group_by' is not supported")]
    [TestCase("file", "{path: /absent/folder/out}", "cannot write '/absent/folder/out'")]
    public async Task ABadSettingIsNamed(string exporter, string settings, string message) =>
        Assert.That(await TestServer.RefusalAsync(TestServer.Through(exporter, settings)), Does.Contain(message));

    [TestCase("", "There are no rules")]
    [TestCase("processors: {filter: }", "has no 'pipelines'")]
    [TestCase(
        "service: {pipelines: {logs: {receivers: [otlp], exporters: [nop]}}}",
        "the receiver 'otlp', which is not defined")]
    [TestCase(TestServer.Receivers + "service: {pipelines: {logs: {receivers: [otlp]}}}", "has no exporters")]
    public async Task AnIncompleteFileIsRefused(string yaml, string message) =>
        Assert.That(await TestServer.RefusalAsync(yaml), Does.Contain(message));

    [TestCase("--trace-wait 30", "takes a duration")]
    [TestCase("--max-requests 0", "takes a number")]
    [TestCase("--cluster localhost:1", "takes redis://HOST:PORT")]
    [TestCase("--cluster-port 1", "--cluster-port needs --cluster")]
    [TestCase("--judge absent.betrace", "absent.betrace")]
    [TestCase("redis://:hunter22@localhost:1", "redis://***@localhost")]
    public async Task ABadOptionIsNamed(string options, string message) =>
        Assert.That(await TestServer.RefusalAsync(Plain, options.Split(' ')), Does.Contain(message));

    [Test]
    public async Task APortThatIsTakenStopsTheStart()
    {
        await using NextHop other = await NextHop.StartAsync();

        Assert.That(
            await TestServer.RefusalAsync(Plain, "--admin", new Uri(other.Url).Authority),
            Does.Contain("cannot listen on"));
    }

    [Test]
    public async Task AQueueIsSaidToBeIgnored()
    {
        const string Settings =
            "{endpoint: '127.0.0.1:1', sending_queue: {queue_size: 5}, retry_on_failure: {enabled: false}}";
        await using TestServer server = await TestServer.StartAsync(TestServer.Through("otlp", Settings));

        Assert.That(
            server.Log.ToString(), Does.Contain("'sending_queue' is ignored").And.Not.Contain("retry_on_failure"));
    }

    [Test]
    public async Task AHostWhoseVariableIsNotSetIsLoopback()
    {
        await using TestServer server =
            await TestServer.StartAsync(Plain.Replace("127.0.0.1", "${env:RULEC_TEST_UNSET}"));

        Assert.That(server.UrlOf("HTTP").Host, Is.EqualTo("127.0.0.1"));
    }

    [Test]
    public async Task ReferencesStandForTextsAndLists()
    {
        using var folder = new TemporaryFolder();
        await using NextHop hop = await NextHop.StartAsync();
        Environment.SetEnvironmentVariable("RULEC_TEST_ENDPOINT", hop.Url);
        string statements = folder.Write("statements.yaml", """- set(log.body, "${env:RULEC_TEST_UNSET:-usual}")""");
        await using TestServer server = await TestServer.StartAsync(TestServer.Receivers + $$"""
            processors:
              transform:
                log_statements: ${file:{{statements}}}
            exporters:
              otlphttp:
                endpoint: ${env:RULEC_TEST_ENDPOINT}
                headers:
                  x-key: Key ${file:{{folder.Write("key", "secret\n")}}}
            service:
              pipelines:
                logs: {receivers: [otlp], processors: [transform], exporters: [otlphttp]}
            """);

        await server.GiveAsync(Requests.Logs("a"));

        Assert.That(hop.Bodies(), Is.EqualTo(["usual"]));
        Assert.That(hop.Arrivals[0].Headers["x-key"], Is.EqualTo("Key secret"));
    }

    [Test]
    public async Task TheFileMayAskForPagesOfHealthAndMetrics()
    {
        await using TestServer server = await TestServer.StartAsync(Plain + """
              extensions: [health_check]
              telemetry: {metrics: {address: "127.0.0.1:0"}}
            extensions:
              health_check: {endpoint: "127.0.0.1:0"}
            """);
        await server.GiveAsync(Requests.Logs("a", "b"));

        Assert.That(await Sender.Plain.Client.GetStringAsync(server.UrlOf("'health_check'")), Is.EqualTo("ok\n"));
        Assert.That(
            await Sender.Plain.Client.GetStringAsync(new Uri(server.UrlOf("metrics"), "/metrics")),
            Does.Contain("\nrulec_exporter_items_total{exporter=\"nop\",signal=\"logs\",outcome=\"taken\"} 2\n"));
    }
}
