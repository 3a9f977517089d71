using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Rulec.Tests.Otlp;

/// <summary>What the .NET SDK's own OTLP exporter sends.</summary>
internal sealed class SdkExporterTests(Backend backend) : OtlpFixture(backend)
{
    private readonly string _name = Guid.NewGuid().ToString();

    [Test]
    public void LogsAreRead()
    {
        using var capture = new Capture();
        using (ILoggerFactory factory = LoggerFactory.Create(
            logging => logging.AddOpenTelemetry(options => options.AddOtlpExporter(capture.Configure))))
        {
            KeyValuePair<string, object?>[] state = [new("token", "secret"), new("n", -7), new("list", new[] { 1.5 })];
            factory.CreateLogger(_name).Log(LogLevel.Warning, default, state, null, (_, _) => "paid é");
        }

        AssertRedacts(
            capture.Body,
            "log",
            $"""log.body == "paid é" and log.severity_number == 13 and log.attributes["list"][0] == 1.5""");
    }

    [Test]
    public void TracesAreRead()
    {
        using var capture = new Capture();
        using var source = new ActivitySource(_name);
        using (Sdk.CreateTracerProviderBuilder().AddSource(_name).AddOtlpExporter(capture.Configure).Build())
        {
            using Activity span = source.StartActivity("pay", ActivityKind.Server)!;
            span.SetTag("token", "secret").SetTag("n", -7).AddEvent(new ActivityEvent("retry"));
            span.AddLink(new ActivityLink(span.Context)).SetStatus(ActivityStatusCode.Error, "no");
        }

        AssertRedacts(
            capture.Body,
            "span",
            """span.kind == 2 and span.status.message == "no" and Len(span.events) + Len(span.links) == 2""");
        Assert.That(Command("run", "r.betrace", "trace.has(pay)", capture.Body).Text, Does.Contain("\"signal\":true"));
    }

    [Test]
    public void MetricsAreRead()
    {
        using var capture = new Capture();
        using var meter = new Meter(_name);
        using (Sdk.CreateMeterProviderBuilder()
            .AddMeter(_name)
            .AddView("exponential", new Base2ExponentialBucketHistogramConfiguration())
            .AddOtlpExporter(capture.Configure)
            .Build())
        {
            var tags = new TagList { { "token", "secret" }, { "n", -7 } };
            meter.CreateCounter<long>("sum").Add(3, tags);
            meter.CreateHistogram<double>("histogram").Record(3, tags);
            meter.CreateHistogram<double>("exponential").Record(3, tags);
        }

        AssertRedacts(capture.Body, "datapoint", "datapoint.value_int == 3 or datapoint.sum == 3.0");
    }

    private void AssertRedacts(byte[] sent, string level, string condition)
    {
        string test = $"""({condition}) and scope.name == "{_name}" and {level}.attributes["n"] == -7""";

        BinaryResult redacted = Run($"""delete_key({level}.attributes, "token")""", sent);
        BinaryResult json = Run("""set(resource.attributes["a"], nil)""", redacted.Output, "--output", "json");

        Assert.That(Run($"""delete_key({level}.attributes, "absent")""", sent).Output, Is.EqualTo(sent));
        Assert.That(redacted.Text, Does.Not.Contain("secret"));
        Assert.That(Run(test, redacted.Output, "--values").Text, Does.Match("^(true\n)+$"));
        Assert.That(Run(test, json.Output, "--values").Text, Does.Match("^(true\n)+$"));
        Assert.That(json.Error, Is.Empty, "Every field that the SDK sends must be known.");
    }

    /// <summary>Takes the place of the network, and keeps the last request.</summary>
    private sealed class Capture : HttpMessageHandler
    {
        public byte[] Body { get; private set; } = [];

        public void Configure(OtlpExporterOptions options)
        {
            options.Endpoint = new Uri("http://127.0.0.1/");
            options.Protocol = OtlpExportProtocol.HttpProtobuf;
            options.ExportProcessorType = ExportProcessorType.Simple;
            options.HttpClientFactory = () => new HttpClient(this, disposeHandler: false);
        }

        protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            using var body = new MemoryStream();
            request.Content!.CopyTo(body, context: null, cancellationToken);
            Body = body.ToArray();
            return new HttpResponseMessage(HttpStatusCode.OK);
        }

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(Send(request, cancellationToken));
    }
}
