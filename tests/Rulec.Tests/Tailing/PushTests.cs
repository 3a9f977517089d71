using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Rulec.Telemetry;
using Rulec.Tests.Support;
using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Tests.Tailing;

[Platform("Linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PushTests : IDisposable
{
    private const string Counter = "counter n by k\n/(?s)(.+)/ {\n  settime(7)\n  n[$1]++\n}\n";

    private const string EveryKind = """
        counter big by k
        counter real
        timer t
        text word
        hidden gauge secret
        histogram h by k buckets 1, 2
        /(\w+) (\d+\.\d+)/ {
          settime(7)
          big["x"] = 9007199254740993
          real += $2
          t = 3
          word = $1
          secret++
          h[$1] = $2
        }

        """;

    // Prints each request, and answers with the gRPC status that it asks for.
    private const string OtlpServer = """
        const answer = (request, response) => {
          const chunks = [];
          request.on('data', chunk => chunks.push(chunk)).on('end', () => {
            let body = Buffer.concat(chunks);
            const headers = request.headers, isGrpc = headers['content-type'] == 'application/grpc';
            const isPacked = isGrpc ? body[0] == 1 && headers['grpc-encoding'] : headers['content-encoding'];
            body = isGrpc ? body.subarray(5, 5 + body.readUInt32BE(1)) : body;
            body = isPacked ? require('zlib').gunzipSync(body) : body;
            console.error(`request ${request.url} ${headers.key} ${body.toString('base64')} end`);
            response.addTrailers({ 'grpc-status': headers.status ?? '0', 'grpc-message': 'too%20busy' });
            response.end(Buffer.from(headers.rejects ? [0, 0, 0, 0, 4, 10, 2, 8, 3] : isGrpc ? [0, 0, 0, 0, 0] : []));
          });
        };
        const server = require(process.argv[1]).createServer(answer);
        server.listen(0, '127.0.0.1', () => console.error(`listening on 127.0.0.1:${server.address().port}`));
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.FromUnixTimeSeconds(100));
    private readonly StringWriter _log = new();
    private readonly TailOptions _options = new() { Push = { Deadline = Patience } };

    private string SocketPath => Path.Join(_folder.Path, "socket");

    public void Dispose()
    {
        _folder.Dispose();
        _log.Dispose();
    }

    [Test]
    public void ALabelCannotEndAFieldOrALine()
    {
        Reading reading = Reading.OfNumbers(Run(Counter, "a.b-c d:e|f\"g\\h\ri")).Single();

        Assert.That(LineFormats.Graphite(reading, "p."), Is.EqualTo(["p.a.mtail.n.k.a_b-c_d:e|f\"g\\h_i 1 7\n"]));
        Assert.That(LineFormats.Statsd(reading, "p."), Is.EqualTo("p.a.mtail.n.k.a_b-c d_e_f\"g\\h_i:1|c"));
        Assert.That(
            LineFormats.Collectd(reading, "p.", TimeSpan.FromMinutes(1)),
            Does.EndWith("/p.mtail-a.mtail/counter-n-k-a.b_c d:e|f_g_h_i\" interval=60 7:1\n"));
    }

    [Test]
    public void EachSeriesOfAHistogramHasItsOwnBuckets() => Assert.That(
        Reading.OfNumbers(Run(EveryKind, "a 0.5", "b 1.5", "b 9.0")).SelectMany(one => LineFormats.Graphite(one, "")),
        Is.SupersetOf(["a.mtail.h.k.a.bin_1 1 7\n", "a.mtail.h.k.b.bin_1 0 7\n", "a.mtail.h.k.b.bin_inf 1 7\n"]));

    [Test]
    public void MetricsArePushedAtEachIntervalAndAtTheEnd()
    {
        using var graphite = new Sink(SocketName.Tcp);
        _options.Push.Graphite = graphite.Name;
        ProgramSet programs = Run(Counter, "a");
        using var pusher = new Pusher(programs, _options, TextWriter.Null, _clock);

        _clock.Advance(TimeSpan.FromMinutes(1));
        WaitUntil(() => graphite.Received.Length == 1);
        programs.OnLine("app.log", "a".AsMemory());
        Assert.That(pusher.Finish(), Is.True);

        WaitUntil(() => graphite.Received.Length == 2);
        Assert.That(graphite.Received, Is.EqualTo(["a.mtail.n.k.a 1 7\n", "a.mtail.n.k.a 2 7\n"]));
    }

    [TestCase("0 Success: 1 value has been dispatched.", true)]
    [TestCase("-1 Type `counter' isn't defined.", false)]
    public void CollectdsAnswersAreReadWhileItIsWrittenTo(string answer, bool isTaken)
    {
        using var collectd = new Sink(SocketName.Unix, SocketPath) { Answer = answer };
        _options.Push.Collectd = collectd.Name;

        Assert.That(
            PushOnce(Run(Counter, [.. Enumerable.Range(0, 10_000).Select(key => $"k{key}")])), Is.EqualTo(isTaken));
        Assert.That(_log.ToString().Contains(answer), Is.Not.EqualTo(isTaken));
    }

    [Test]
    public void ATargetThatIsDownStopsNoOther()
    {
        using var statsd = new Sink(SocketName.Udp);
        (_options.Push.Statsd, _options.Push.Collectd) = (statsd.Name, new SocketName(SocketName.Unix, SocketPath));

        Assert.That(PushOnce(Run(Counter, "a")), Is.False);
        WaitUntil(() => statsd.Received is ["a.mtail.n.k.a:1|c"]);
        Assert.That(_log.ToString(), Does.Contain($"cannot push to collectd at {SocketPath}"));
    }

    [Test]
    public void ATargetThatNeverAnswersIsGivenUp()
    {
        using var silent = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        _options.Push.Collectd = new SocketName(SocketName.Unix, SocketPath);
        _options.Push.Deadline = TimeSpan.FromMilliseconds(50);
        silent.Bind(_options.Push.Collectd.EndPoint);
        silent.Listen();

        Assert.That(PushOnce(Run(Counter, "a")), Is.False);
        Assert.That(_log.ToString(), Does.Contain("longer than -metric_push_write_deadline"));
    }

    [Test]
    public void OtlpHasEveryNumberExactly()
    {
        const string Times = """ "startTimeUnixNano": "100000000000", "timeUnixNano": "105000000000" """;
        const string Expected = $$$"""
            {"resourceMetrics": [{
              "resource": {"attributes": [{"key": "r", "value": {"stringValue": "1"}}]},
              "scopeMetrics": [{"scope": {"name": "a.mtail"}, "metrics": [
                {"name": "big", "description": "big defined at a.mtail:1:9-11", "sum": {
                  "aggregationTemporality": 2, "isMonotonic": true, "dataPoints": [{ {{{Times}}},
                    "attributes": [{"key": "k", "value": {"stringValue": "x"}}], "asInt": "9007199254740993"}]}},
                {"name": "h", "description": "h defined at a.mtail:6:11", "histogram": {
                  "aggregationTemporality": 2, "dataPoints": [{ {{{Times}}},
                    "attributes": [{"key": "k", "value": {"stringValue": "a"}}],
                    "count": "2", "sum": 4.5, "bucketCounts": ["0", "1", "1"], "explicitBounds": [1, 2]}]}},
                {"name": "real", "description": "real defined at a.mtail:2:9-12", "sum": {
                  "aggregationTemporality": 2, "isMonotonic": true, "dataPoints": [{ {{{Times}}}, "asDouble": 4.5}]}},
                {"name": "t", "description": "t defined at a.mtail:3:7", "gauge": {
                  "dataPoints": [{ {{{Times}}}, "asInt": "3"}]}}]}]}]}
            """;
        var export = new OtlpExport(new Dictionary<string, string> { ["r"] = "1" }, usesLineTimes: false, _clock);
        _clock.Advance(TimeSpan.FromSeconds(5));

        string json = ToJson(export.ToProtobuf(Reading.OfNumbers(Run(EveryKind, "a 1.5", "a 3.0"))));

        Assert.That(JsonNode.DeepEquals(JsonNode.Parse(json), JsonNode.Parse(Expected)), json);
    }

    [TestCase("grpc", "none", "/opentelemetry.proto.collector.metrics.v1.MetricsService/Export")]
    [TestCase("grpc", "gzip", "/opentelemetry.proto.collector.metrics.v1.MetricsService/Export")]
    [TestCase("http/protobuf", "gzip", "/v1/metrics")]
    [Category(Categories.Slow)]
    public void OtlpReachesAServer(string protocol, string compression, string path)
    {
        using ServerProcess server = StartOtlpServer(protocol == "grpc" ? "http2" : "http");
        _options.Push.Otlp = Settings(
            $"ENDPOINT=http://{server.Address} PROTOCOL={protocol} COMPRESSION={compression} HEADERS=key=a%3Db");

        Assert.That(PushOnce(Run(Counter, "seen")), Is.True, _log.ToString());

        server.WaitUntil(() => server.Messages.Contains(" end"));
        string[] request = server.Messages.Split("request ")[1].Split(' ');
        Assert.That(request[..2], Is.EqualTo([path, "a=b"]));
        Assert.That(ToJson(Convert.FromBase64String(request[2])), Does.Contain("\"seen\"").And.Contain("\"mtail\""));
    }

    [TestCase("status=8", "gRPC status 8 too busy")]
    [TestCase("rejects=yes", "it rejected 3 data points")]
    [Category(Categories.Slow)]
    public void WhatAnOtlpServerRefusesIsReported(string header, string message)
    {
        using ServerProcess server = StartOtlpServer("http2");
        _options.Push.Otlp = Settings($"ENDPOINT={server.Address} HEADERS={header}");

        Assert.That(PushOnce(Run(Counter, "a")), Is.False);
        Assert.That(_log.ToString(), Does.Contain(message));
    }

    [TestCase("ENDPOINT=127.0.0.1:1 INSECURE=false PROTOCOL=http/protobuf", "https://127.0.0.1:1/v1/metrics")]
    [TestCase("ENDPOINT=http://127.0.0.1:1/a/ PROTOCOL=http/protobuf", "http://127.0.0.1:1/a/v1/metrics")]
    [TestCase(
        "ENDPOINT=x METRICS_ENDPOINT=http://127.0.0.1:2/b METRICS_PROTOCOL=http/protobuf", "http://127.0.0.1:2/b")]
    public void TheVariablesGiveTheAddress(string variables, string address) =>
        Assert.That(Settings(variables).Address.ToString(), Is.EqualTo(address));

    [TestCase("ENDPOINT=ftp://127.0.0.1", "ENDPOINT must be a URL")]
    [TestCase("METRICS_PROTOCOL=http/json", "METRICS_PROTOCOL must be grpc or http/protobuf")]
    [TestCase("HEADERS=secret", "HEADERS must be like")]
    [TestCase("HEADERS=a=secret%0A", "HEADERS has a header that cannot be sent")]
    [TestCase("CERTIFICATE=missing.pem", "CERTIFICATE cannot be read")]
    public void ABadVariableIsNamed(string variables, string message) => Assert.That(
        () => Settings(variables),
        Throws.TypeOf<FormatException>().With.Message.Contains(message).And.Message.Not.Contains("secret"));

    private static ServerProcess StartOtlpServer(string module) =>
        new(Repository.RequireProgram("node"), "-e", OtlpServer, module);

    private static OtlpSettings Settings(string variables) => new(
        variables.Split(' ')
            .Select(variable => variable.Split('=', count: 2))
            .ToDictionary(pair => $"OTEL_EXPORTER_OTLP_{pair[0]}", pair => pair[1])
            .GetValueOrDefault);

    private static string ToJson(byte[] protobuf) => OtlpRequest.FromProtobuf(protobuf, OtlpSignal.Metrics).ToJson();

    private static void WaitUntil(Func<bool> condition) => Assert.That(SpinWait.SpinUntil(condition, Patience));

    private ProgramSet Run(string program, params string[] lines)
    {
        _options.Programs = _folder.Write("a.mtail", program);
        var programs = new ProgramSet(_options, _log);
        programs.Load();
        Array.ForEach(lines, line => programs.OnLine("app.log", line.AsMemory()));
        return programs;
    }

    private bool PushOnce(ProgramSet programs)
    {
        using var pusher = new Pusher(programs, _options, TextWriter.Synchronized(_log), _clock);
        return pusher.Finish();
    }
}
