using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Rulec.Server.Tests;

/// <summary>The real exporters of two SDKs send every signal through the example's rules.</summary>
[Category(Categories.Slow)]
internal sealed class SdkTests
{
    private const string Source = "shop";

    private NextHop _hop = null!;
    private TestServer _server = null!;

    [SetUp]
    public async Task Start()
    {
        _hop = await NextHop.StartAsync();
        string example = await File.ReadAllTextAsync(Repository.PathOf("examples/server/collector.yaml"));
        _server = await TestServer.StartAsync(example
            .Replace("localhost:4317", "127.0.0.1:0")
            .Replace("localhost:4318", "127.0.0.1:0")
            .Replace("${env:BACKEND:-http://localhost:14318}", _hop.Url));
    }

    [TearDown]
    public async Task Stop()
    {
        await _server.DisposeAsync();
        await _hop.DisposeAsync();
    }

    [Test]
    public async Task TheDotNetSdkSends([Values] OtlpExportProtocol protocol)
    {
        using var source = new ActivitySource(Source);
        using var meter = new Meter(Source);
        KeyValuePair<string, object?>[] attributes = [new("user", "ann"), new("token", "hunter2")];
        using TracerProvider traces = Sdk.CreateTracerProviderBuilder()
            .AddSource(Source).AddOtlpExporter(options => Aim(options, protocol, "traces")).Build();
        using MeterProvider metrics = Sdk.CreateMeterProviderBuilder()
            .AddMeter(Source).AddOtlpExporter(options => Aim(options, protocol, "metrics")).Build();
        await using ServiceProvider services = new ServiceCollection()
            .AddLogging(
                logging =>
                    logging.AddOpenTelemetry(logs => logs.AddOtlpExporter(options => Aim(options, protocol, "logs"))))
            .BuildServiceProvider();

        source.StartActivity("pay", ActivityKind.Server, parentContext: default, attributes)!.Stop();
        meter.CreateHistogram<long>("payments").Record(3, attributes);
        services.GetRequiredService<ILogger<SdkTests>>().Log(
            LogLevel.Information, default, attributes, null, (_, _) => "paid");

        Assert.That(
            traces.ForceFlush() && metrics.ForceFlush() && services.GetRequiredService<LoggerProvider>().ForceFlush());
        await Wait.Until(() => _hop.Arrivals.DistinctBy(arrival => arrival.Path).Count() == 3, _server.Log.ToString);
        AssertAllArrivedRedacted();
    }

    [Test]
    public async Task TheJavaScriptSdkSends(
        [Values("grpc", "http", "proto")] string protocol, [Values("none", "gzip")] string compression)
    {
        string folder = Repository.PathOf("tests/Rulec.Server.Tests/JavaScript");
        string node = Repository.RequireProgram("node");
        Repository.Require(
            Directory.Exists($"{folder}/node_modules"), $"The SDK is not installed: run npm ci in {folder}");
        Uri url = _server.UrlOf(protocol == "grpc" ? Transport.Grpc : Transport.Json);

        await ChildProcess.RunAsync(
            node, $"{folder}/send.mjs", protocol, url.GetLeftPart(UriPartial.Authority), compression);

        AssertAllArrivedRedacted();
    }

    private void Aim(OtlpExporterOptions options, OtlpExportProtocol protocol, string signal)
    {
        options.Protocol = protocol;
        options.TimeoutMilliseconds = (int)Wait.Patience.TotalMilliseconds;
        options.Endpoint = protocol == OtlpExportProtocol.Grpc
            ? _server.UrlOf(Transport.Grpc)
            : new Uri(_server.UrlOf(Transport.Protobuf), $"/v1/{signal}");
    }

    private void AssertAllArrivedRedacted()
    {
        (string, string)[] items = [("logs", "paid"), ("traces", "pay"), ("metrics", "payments")];
        foreach ((string signal, string name) in items)
        {
            Assert.That(
                _hop.Arrivals.Where(arrival => arrival.Path == $"/v1/{signal}").Select(arrival => arrival.Json),
                Is.Not.Empty.And.All.Contain($"\"{name}\"").And.All.Contain("\"ann\"").And.None.Contain("hunter2"));
        }
    }
}
