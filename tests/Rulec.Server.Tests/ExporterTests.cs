using System.Net;
using System.Net.Sockets;

namespace Rulec.Server.Tests;

internal sealed class ExporterTests
{
    // partial_success { rejected: 2, error_message: "old" }
    private static readonly byte[] TwoRejected = [0x0A, 7, 0x08, 2, 0x12, 3, .. "old"u8];

    private readonly Dictionary<bool, (NextHop Hop, TestServer Server)> _byIsGrpc = [];

    [OneTimeSetUp]
    public async Task Start()
    {
        foreach (bool isGrpc in (bool[])[false, true])
        {
            NextHop hop = await NextHop.StartAsync(isGrpc);
            string settings = $$"""{endpoint: "{{hop.Url}}", timeout: 5m}""";
            _byIsGrpc[isGrpc] =
                (hop, await TestServer.StartAsync(TestServer.Through(isGrpc ? "otlp_grpc" : "otlphttp", settings)));
        }
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        foreach ((NextHop hop, TestServer server) in _byIsGrpc.Values)
        {
            await server.DisposeAsync();
            await hop.DisposeAsync();
        }
    }

    [TestCase(false, 429, 7, 429, 14)]
    [TestCase(false, 429, null, 429, 14)]
    [TestCase(false, 502, null, 502, 14)]
    [TestCase(false, 503, 30, 503, 14)]
    [TestCase(false, 504, null, 504, 14)]
    [TestCase(false, 400, null, 400, 3)]
    [TestCase(false, 401, null, 401, 16)]
    [TestCase(false, 403, null, 403, 7)]
    [TestCase(false, 404, null, 404, 12)]
    [TestCase(false, 413, null, 413, 8)]
    [TestCase(false, 500, null, 500, 13)]
    [TestCase(false, 302, null, 500, 13)]
    [TestCase(true, 1, null, 503, 1)]
    [TestCase(true, 4, null, 503, 4)]
    [TestCase(true, 10, null, 503, 10)]
    [TestCase(true, 11, null, 503, 11)]
    [TestCase(true, 14, 9, 503, 14)]
    [TestCase(true, 15, null, 503, 15)]
    [TestCase(true, 8, 3, 429, 8)]
    [TestCase(true, 8, null, 413, 8)]
    [TestCase(true, 2, null, 500, 2)]
    [TestCase(true, 3, null, 400, 3)]
    [TestCase(true, 13, null, 500, 13)]
    [TestCase(true, 16, null, 401, 16)]
    public async Task AFailureOfTheNextHopIsPassedBack(bool isGrpc, int status, int? retryAfter, int http, int grpc)
    {
        (NextHop hop, TestServer server) = _byIsGrpc[isGrpc];
        hop.Reply = new Reply(status, retryAfter, Message: "because");
        int before = hop.Arrivals.Length;

        foreach (Transport transport in Enum.GetValues<Transport>())
        {
            Answer answer = await server.SendAsync(transport, Requests.Logs("a"));

            Assert.That(answer.Status, Is.EqualTo(transport == Transport.Grpc ? grpc : http));
            Assert.That(answer.RetryAfter, Is.EqualTo(retryAfter));
            Assert.That(answer.Text, Does.Contain("because"));
        }

        Assert.That(hop.Arrivals, Has.Length.EqualTo(before + 3), "Each request is tried once.");
        Assert.That(server.Log.ToString(), Does.Not.Contain("because"));
    }

    [Test]
    public async Task APartialSuccessIsPassedBack([Values] bool isGrpc)
    {
        (NextHop hop, TestServer server) = _byIsGrpc[isGrpc];
        hop.Reply = new Reply(Body: TwoRejected);

        Assert.That(
            (await server.SendAsync(Transport.Protobuf, Requests.Logs("a", "b", "c"))).Body, Is.EqualTo(TwoRejected));
        Assert.That(
            (await server.SendAsync(Transport.Grpc, Requests.Logs("a", "b", "c"))).Body, Is.EqualTo(TwoRejected));
        Assert.That(
            (await server.SendAsync(Transport.Json, Requests.Metrics)).Text,
            Is.EqualTo("""{"partialSuccess":{"rejectedDataPoints":"2","errorMessage":"old"}}"""));
    }

    [Test]
    public async Task TheSettingsOfAnExporterAreUsed(
        [Values] bool isGrpc, [Values("none", "gzip", "zstd")] string compression)
    {
        await using NextHop hop = await NextHop.StartAsync(isGrpc);
        string where = isGrpc
            ? $$"""endpoint: "{{new Uri(hop.Url).Authority}}", tls: {insecure: true}"""
            : $"""endpoint: "{hop.Url}/base/", encoding: json""";
        string settings =
            $$$"""{ {{{where}}}, timeout: 5m, compression: {{{compression}}}, headers: {x-tenant: acme}}""";
        await using TestServer server =
            await TestServer.StartAsync(TestServer.Through(isGrpc ? "otlp" : "otlphttp", settings));

        await server.GiveAsync(Requests.Logs("a"));

        Arrival arrival = hop.Arrivals.Single();
        Assert.That(hop.Bodies(), Is.EqualTo(["a"]));
        Assert.That(arrival.Headers["x-tenant"], Is.EqualTo("acme"));
        Assert.That(
            arrival.Headers.GetValueOrDefault(isGrpc ? "grpc-encoding" : "content-encoding", "none"),
            Is.EqualTo(compression));
        Assert.That(arrival.Headers["content-type"], Is.EqualTo(isGrpc ? "application/grpc" : "application/json"));
        Assert.That(arrival.Path, Does.EndWith(isGrpc ? "LogsService/Export" : "/base/v1/logs"));
    }

    [Test]
    public async Task APartialSuccessInJsonIsRead()
    {
        await using NextHop hop = await NextHop.StartAsync();
        hop.Reply =
            new Reply(Body: """{"partialSuccess": {"rejectedLogRecords": 2, "errorMessage": "old"}}"""u8.ToArray());
        await using TestServer server =
            await TestServer.StartAsync(
                TestServer.Through("otlphttp", $$"""{endpoint: "{{hop.Url}}", encoding: json}"""));

        Assert.That((await server.SendAsync(Transport.Grpc, Requests.Logs("a", "b"))).Body, Is.EqualTo(TwoRejected));
    }

    [Test]
    public async Task ANextHopThatIsDownOrSilentGivesARetryableStatus(
        [Values("otlp", "otlphttp")] string exporter, [Values] bool isSilent)
    {
        // A port that is bound refuses connections until it listens, and then answers none.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        if (isSilent)
        {
            socket.Listen();
        }

        await using TestServer server = await TestServer.StartAsync(
            TestServer.Through(exporter, $$"""{endpoint: "http://{{socket.LocalEndPoint}}", timeout: 100ms}"""));

        Assert.That((await server.SendAsync(Transport.Json, Requests.Logs("a"))).Status, Is.EqualTo(503));
        Assert.That((await server.SendAsync(Transport.Grpc, Requests.Logs("a"))).Status, Is.AnyOf(4, 14));
        Assert.That(server.Log.ToString(), Does.Contain($"the exporter '{exporter}' failed"));
    }

    [Test]
    public async Task AFileHasTheRequestByTheTimeOfTheAnswer([Values] bool appends)
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out.json", "old\n");
        await using TestServer server =
            await TestServer.StartAsync(TestServer.Through("file", $$"""{path: "{{path}}", append: {{appends}}}"""));

        await server.GiveAsync(Requests.Logs("a"), Transport.Grpc);

        Assert.That(
            await File.ReadAllTextAsync(path), Is.EqualTo((appends ? "old\n" : "") + Requests.Logs("a") + "\n"));
    }

    [Test]
    [Category(Categories.Slow)]
    public async Task RulecReadsEveryFormOfFile(
        [Values("json", "proto")] string format, [Values("none", "zstd")] string compression)
    {
        using var folder = new TemporaryFolder();
        string path = Path.Combine(folder.Path, "new", "out");
        string settings =
            $$"""{path: "{{path}}", format: {{format}}, compression: {{compression}}, create_directory: true}""";
        await using TestServer server = await TestServer.StartAsync(TestServer.Through("file", settings));

        await server.GiveAsync(Requests.Logs("a"));
        await server.GiveAsync(Requests.Logs("b"), Transport.Json);

        string[] read =
            await ChildProcess.RulecAsync("run", folder.Write("all.ottl", "log.body != nil"), path, "--output", "json");
        Assert.That(read, Is.EqualTo([Requests.Logs("a"), Requests.Logs("b")]));
    }

    [Test]
    [Platform("Linux")]
    public async Task AFullDiskGivesARetryableStatus()
    {
        await using TestServer server = await TestServer.StartAsync(TestServer.Through("file", "{path: /dev/full}"));

        Assert.That((await server.SendAsync(Transport.Json, Requests.Logs("a"))).Status, Is.EqualTo(503));
    }

    [TestCase("basic", false)]
    [TestCase("Detailed", true)]
    public async Task DebugWritesToTheLog(string verbosity, bool showsData)
    {
        await using TestServer server =
            await TestServer.StartAsync(TestServer.Through("debug", $"{{verbosity: {verbosity}}}"));

        await server.GiveAsync(Requests.Metrics);

        Assert.That(server.Log.Lines, Does.Contain("debug: metrics: 2 items"));
        Assert.That(server.Log.Lines.Contains(Requests.Metrics), Is.EqualTo(showsData));
        Assert.That(server.Output.ToString(), Is.Empty);
    }
}
