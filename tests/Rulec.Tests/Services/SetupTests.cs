using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;

namespace Rulec.Tests.Services;

/// <summary>The ways in which services set up their telemetry, and what they are told of it.</summary>
internal sealed class SetupTests(Backend backend) : ServiceFixture(backend)
{
    private const string SkippedProcessor = """
        processors:
          tail_sampling/slow: {}
          filter:
            log_conditions: [log.severity_number < SEVERITY_NUMBER_FATAL]
        """;

    [Test]
    public void SpanRulesAddedWithTheServiceProviderRunInOrderAndAheadOfExporters()
    {
        ConcurrentQueue<string> names = [];
        using var source = new ActivitySource(RuleName);
        using var sdk = OpenTelemetrySdk.Create(builder => builder
            .WithTracing(tracing => tracing
                .AddSource(RuleName)
                .AddProcessor(TestService.ExportingSpans(span => names.Enqueue(span.DisplayName)))
                .AddRulec(Compile("""set(span.name, Concat([span.name, "1"], ""))""", Dialect.Ottl)))
            .Services.ConfigureOpenTelemetryTracerProvider(
                (_, tracing) => tracing.AddRulec(Write("""span.name == "a1" """), Options)));

        source.StartActivity("a")!.Stop();
        source.StartActivity("b")!.Stop();

        Assert.That(names, Is.EqualTo(new[] { "b1" }));
    }

    [Test]
    public void ScopesAreRedactedAndExportedHoweverLoggingIsSetUp([Values] bool hasServiceProvider)
    {
        using var receiver = new OtlpReceiver();
        var services = new ServiceCollection();
        string path = Write(MaskCardsInBody);
        services.ConfigureOpenTelemetryLoggerProvider(logging => logging.AddOtlpExporter(receiver.For("logs")));
        _ = hasServiceProvider
            ? services.ConfigureOpenTelemetryLoggerProvider((_, logging) => logging.AddRulec(path, Options))
            : services.ConfigureOpenTelemetryLoggerProvider(logging => logging.AddRulec(path, Options));
        services.AddLogging(logging => logging.ClearProviders().AddOpenTelemetry());
        services.PostConfigure<OpenTelemetryLoggerOptions>(options => options.IncludeScopes = true);
        using ServiceProvider built = services.BuildServiceProvider();
        ILogger logger = built.GetRequiredService<ILogger<SetupTests>>();

        using (logger.BeginScope(new Dictionary<string, object> { ["tenant"] = "t1", ["card"] = Card }))
        {
            logger.LogInformation("hello");
        }

        built.GetRequiredService<LoggerProvider>().ForceFlush();
        Assert.That(receiver.Items.Single(), Is.EqualTo("hello | tenant=\"t1\", card=\"****4444\""));
    }

    [TestCase("log.severity_number < SEVERITY_NUMBER_INFO", $"in t1; card {Card}")]
    [TestCase(MaskCardsInBody, "card ****4444")]
    public void ScopesStayScopesUnlessARuleSeesThemAsAttributes(string rules, string scopes)
    {
        List<object?> seen = [];
        var exporter = new TestService.Exporter<LogRecord>(
            record => record.ForEachScope((scope, all) => all.Add(scope.Scope), seen));
        using var service = new TestService(logging: logging => logging
            .AddRulec(Write(rules), Options)
            .AddProcessor(new SimpleLogRecordExportProcessor(exporter)));

        using (service.Logger.BeginScope("in {tenant}", "t1"))
        using (service.Logger.BeginScope((object)$"card {Card}"))
        {
            service.Logger.LogInformation("hello");
        }

        Assert.That(string.Join("; ", seen), Is.EqualTo(scopes));
    }

    [Test]
    public void TheWarningOfAFailurePassesTheRulesWithoutTheScopesOfTheApplication()
    {
        using WiredService service = OnTheWire("""set(log.attributes["Email"], SHA256(log.attributes["Email"]))""");

        using (service.Logger.BeginScope("paying with {Card}", Card))
        {
            service.Logger.LogCritical("Database is down");
        }

        Assert.That(
            service.Export().Single(),
            Does.Contain("failed on an item, which was therefore dropped").And.Not.Contain(Card));
    }

    [Test]
    public void TheApplicationCannotPassTheRulesByUsingRulecsCategory()
    {
        using var receiver = new OtlpReceiver();
        using (ILoggerFactory factory = LoggerFactory.Create(logging => logging
            .AddOpenTelemetry()
            .Services.ConfigureOpenTelemetryLoggerProvider(sdk => sdk
                .AddRulec(Write(MaskCardsInBody), Options)
                .AddOtlpExporter(receiver.For("logs")))))
        {
            factory.CreateLogger("Rulec").LogWarning(Card);
        }

        Assert.That(receiver.Items.Single(), Is.EqualTo("****4444"));
    }

    [Test]
    public void TheWarningOfASkippedProcessorIsExported([Values] bool logs)
    {
        using WiredService service = OnTheWire(SkippedProcessor, extension: "yaml");

        if (logs)
        {
            service.Logger.LogCritical("first");
        }

        Assert.That(service.Export()[0], Does.Contain("'tail_sampling/slow' is skipped"));
        Assert.That(service.Export(), Has.Length.EqualTo(logs ? 2 : 1));
    }

    [Test]
    public void AServiceThatLogsNothingHearsTheWarningsToo()
    {
        using TestService service = OnLogs(SkippedProcessor, "yaml");

        Assert.That(
            () => service.Messages.ToArray(),
            Has.One.Contains("is skipped").After((int)Patience.TotalMilliseconds, pollingInterval: 20));
    }

    [TestCase("""metric_statements: ['delete_key(datapoint.attributes, "email")']""", "transform")]
    [TestCase("""metric_conditions: ['metric.name == "logins"']""", "filter")]
    public void RulesForMetricsGetAWarning(string rules, string processor)
    {
        using WiredService service = OnTheWire(
            $"transform/a:\n  log_statements: ['delete_key(log.attributes, \"email\")']\n{processor}/b:\n  {rules}",
            extension: "yaml");

        Assert.That(
            service.Export().Single(), Does.Contain(".yaml(4,").And.Contain("the rules for metrics are not applied"));
    }

    [Test]
    [NonParallelizable]
    public void AFileIsFoundBesideTheProgram()
    {
        string name = $"{RuleName}.ottl";
        string beside = Path.Combine(AppContext.BaseDirectory, name);
        string previous = Environment.CurrentDirectory;
        File.WriteAllText(beside, """set(span.name, "found")""");
        try
        {
            Environment.CurrentDirectory = Folder.Path;
            using var service = new TestService(tracing => tracing.AddRulec(name, Options));

            Assert.That(service.Span("a").DisplayName, Is.EqualTo("found"));
        }
        finally
        {
            Environment.CurrentDirectory = previous;
            File.Delete(beside);
        }
    }
}
