using System.Net;
using Rulec.Telemetry;

namespace Rulec.Server.Tests;

internal sealed class ReceiverTests
{
    private const int GrpcInvalid = 3;
    private const int GrpcExhausted = 8;
    private const int GrpcUnimplemented = 12;
    private const int GrpcUnavailable = 14;

    private const string SmallReceivers = """
        receivers:
          otlp:
            protocols:
              grpc: {endpoint: "127.0.0.1:0", max_recv_msg_size_mib: 1}
              http:
                endpoint: "127.0.0.1:0"
                max_request_body_size: 1048576
                cors: {allowed_origins: ["https://*.example.com"]}

        """;

    private NextHop _hop = null!;
    private TestServer _server = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        _hop = await NextHop.StartAsync();
        _server = await TestServer.StartAsync(TestServer.Through("otlp_http", _hop.Settings, SmallReceivers));
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        await _server.DisposeAsync();
        await _hop.DisposeAsync();
    }

    [Test]
    public async Task EachSignalArrivesAsItWasSent(
        [Values] Transport transport, [Values(null, "gzip", "zstd")] string? compression)
    {
        string[] requests = [Requests.Logs("a"), Requests.Spans(new TestSpan(1, 1, "a")), Requests.Metrics];
        foreach (string json in requests)
        {
            Answer answer =
                await SendAsync(transport, Sender.Encode(json, transport), compression, Sender.SignalOf(json));

            Assert.That(answer.IsTaken, answer.Text);
            Assert.That(answer.Text, Is.EqualTo(transport == Transport.Json ? "{}" : ""));
            Assert.That(_hop.Arrivals[^1].Path, Is.EqualTo($"/v1/{Sender.SignalOf(json)}"));
            Assert.That(
                OtlpRequest.FromJson(_hop.Arrivals[^1].Json).ToProtobuf(),
                Is.EqualTo(OtlpRequest.FromJson(json).ToProtobuf()));
        }
    }

    [Test]
    public async Task AMalformedRequestIsRefusedForGood(
        [Values] Transport transport, [Values(null, "gzip", "zstd")] string? compression)
    {
        int before = _hop.Arrivals.Length;
        byte[] whole = Sender.Encode(Requests.Logs("some text"), transport);
        byte[] cut = (compression is null ? whole : Sender.Pack(whole, compression))[..^3];

        Answer answer = await Sender.Plain.SendAsync(_server.UrlOf(transport), transport, "logs", cut, compression);

        Assert.That(answer.Status, Is.EqualTo(transport == Transport.Grpc ? GrpcInvalid : 400));
        Assert.That(answer.Text, Is.Not.Empty);
        Assert.That(_hop.Arrivals, Has.Length.EqualTo(before));
    }

    [Test]
    public async Task TheLimitOfSizeHoldsAfterUnpacking(
        [Values] Transport transport, [Values(null, "gzip", "zstd")] string? compression)
    {
        byte[] large = Sender.Encode(Requests.Logs(new string('x', 1_100_000)), transport);
        byte[] fitting = Sender.Encode(Requests.Logs(new string('x', 1_000_000)), transport);

        Answer answer = await SendAsync(transport, large, compression);

        Assert.That(
            (answer.Status, answer.RetryAfter),
            Is.EqualTo((transport == Transport.Grpc ? GrpcExhausted : 413, (double?)null)));
        Assert.That((await SendAsync(transport, fitting, compression)).IsTaken);
    }

    [Test]
    public async Task AnEmptyRequestIsTakenAndNotPassedOn([Values] Transport transport)
    {
        int before = _hop.Arrivals.Length;

        await _server.GiveAsync("{}", transport);

        Assert.That(_hop.Arrivals, Has.Length.EqualTo(before));
    }

    [Test]
    public async Task JsonOfAnotherSignalIsRefused() => Assert.That(
        (await SendAsync(Transport.Json, Sender.Encode(Requests.Metrics, Transport.Json), null)).Status,
        Is.EqualTo(400));

    [TestCase("GET", "/v1/logs", "application/json", null, 405)]
    [TestCase("POST", "/v1/logs", "text/plain", null, 415)]
    [TestCase("POST", "/v1/logs", "application/json", "br", 400)]
    [TestCase("POST", "/v1/other", "application/json", null, 404)]
    [TestCase("POST", "/v1/logs", "application/json", "identity", 200)]
    [TestCase("GET", "/healthz", "text/plain", null, 200)]
    [TestCase("GET", "/readyz", "text/plain", null, 200)]
    public async Task TheHeadOfARequestIsChecked(string method, string path, string type, string? encoding, int status)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(_server.UrlOf("HTTP"), path))
        {
            Content = new StringContent("{}", null, type),
        };
        request.Content.Headers.TryAddWithoutValidation("Content-Encoding", encoding);

        using HttpResponseMessage response = await Sender.Plain.Client.SendAsync(request);

        Assert.That(response.StatusCode, Is.EqualTo((HttpStatusCode)status));
    }

    [TestCase("https://shop.example.com", true)]
    [TestCase("https://example.org", false)]
    public async Task ABrowserMaySendFromTheAllowedOrigins(string origin, bool isAllowed)
    {
        using var request = new HttpRequestMessage(HttpMethod.Options, new Uri(_server.UrlOf("HTTP"), "/v1/logs"))
        {
            Headers = { { "Origin", origin }, { "Access-Control-Request-Method", "POST" } },
        };

        using HttpResponseMessage response = await Sender.Plain.Client.SendAsync(request);

        Assert.That(response.Headers.Contains("Access-Control-Allow-Origin"), Is.EqualTo(isAllowed));
    }

    [Test]
    public async Task ASignalWithoutAPipelineIsNotAcknowledged()
    {
        await using TestServer server = await TestServer.StartAsync(TestServer.Receivers + """
            exporters: {nop: }
            service: {pipelines: {logs: {receivers: [otlp], exporters: [nop]}}}
            """);

        Assert.That((await server.SendAsync(Transport.Json, Requests.Metrics)).Status, Is.EqualTo(404));
        Assert.That((await server.SendAsync(Transport.Grpc, Requests.Metrics)).Status, Is.EqualTo(GrpcUnimplemented));
    }

    [Test]
    public async Task PastTheLimitOfRequestsInFlightComesARefusal()
    {
        var gate = new TaskCompletionSource();
        await using NextHop hop = await NextHop.StartAsync();
        hop.Gate = gate.Task;
        await using TestServer server = await TestServer.StartAsync(hop.File, "--max-requests", "2");
        Task waiting =
            Task.WhenAll(server.GiveAsync(Requests.Logs("a")), server.GiveAsync(Requests.Logs("b"), Transport.Grpc));
        await Wait.Until(() => hop.Arrivals.Length == 2);

        Answer http = await server.SendAsync(Transport.Json, Requests.Logs("c"));
        Answer grpc = await server.SendAsync(Transport.Grpc, Requests.Logs("d"));

        Assert.That(
            (http.Status, http.RetryAfter, grpc.Status, grpc.RetryAfter), Is.EqualTo((503, 1, GrpcUnavailable, 1)));
        Assert.That(waiting.IsCompleted, Is.False);
        gate.SetResult();
        await waiting;
        await Wait.Until(async () => await server.MetricAsync("rulec_requests_in_flight") == 0);
        await server.GiveAsync(Requests.Logs("e"));
        Assert.That(hop.Bodies(), Is.EquivalentTo(["a", "b", "e"]));
    }

    [Test]
    public async Task StoppingWaitsForTheRequestsInFlight(
        [Values(Transport.Protobuf, Transport.Grpc)] Transport transport)
    {
        var gate = new TaskCompletionSource();
        await using NextHop hop = await NextHop.StartAsync();
        hop.Gate = gate.Task;
        await using TestServer server =
            await TestServer.StartAsync(hop.File, "--admin", "127.0.0.1:0", "--drain-timeout", "5m");
        Task request = server.GiveAsync(Requests.Logs("a"), transport);
        await Wait.Until(() => hop.Arrivals.Length == 1);

        Task<int> stopped = server.StopAsync();
        await server.UntilLogged("draining");
        using HttpResponseMessage health =
            await Sender.Plain.Client.GetAsync(new Uri(server.UrlOf("--admin"), "/readyz"));
        gate.SetResult();

        await request;
        Assert.That(health.StatusCode, Is.EqualTo(HttpStatusCode.ServiceUnavailable));
        Assert.That(await stopped, Is.Zero);
    }

    private Task<Answer> SendAsync(Transport transport, byte[] body, string? compression, string signal = "logs") =>
        Sender.Plain.SendAsync(
            _server.UrlOf(transport),
            transport,
            signal,
            compression is null ? body : Sender.Pack(body, compression),
            compression);
}
