using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

internal sealed class LogTests(Backend backend) : ServiceFixture(backend)
{
    private const string DropDebug = "log.severity_number < SEVERITY_NUMBER_INFO";

    [Test]
    public void ADroppedRecordReachesNoExporterWhereverThatWasAdded()
    {
        ConcurrentQueue<ExportedLog> logs = [];
        BaseProcessor<LogRecord> Batching() => new BatchLogRecordExportProcessor(TestService.ExporterTo(logs));
        using ServiceProvider services = new ServiceCollection()
            .AddLogging(logging => logging
                .SetMinimumLevel(LogLevel.Debug)
                .AddOpenTelemetry(sdk => sdk.AddProcessor(Batching())))
            .ConfigureOpenTelemetryLoggerProvider(sdk => sdk
                .AddProcessor(Batching())
                .AddRulec(Write(DropDebug), Options)
                .AddProcessor(Batching()))
            .BuildServiceProvider();
        LoggerProvider provider = services.GetRequiredService<LoggerProvider>().AddProcessor(Batching());
        ILogger logger = services.GetRequiredService<ILogger<LogTests>>();

        logger.LogDebug("noise");
        logger.LogInformation("news");
        provider.ForceFlush();

        Assert.That(logs.Select(log => log.Message), Is.EqualTo(Enumerable.Repeat("news", 4)));
        Assert.That(Counts(), Is.EqualTo((2d, 1d, 0d)));
    }

    [Test]
    public void PooledRecordsKeepTheirOwnEditsUntilTheirBatchIsExported()
    {
        const int Records = 1500;
        const string Rule =
            """set(log.attributes["twice"], log.attributes["n"] * 2) where log.attributes["n"] != nil""";
        ConcurrentQueue<ExportedLog> logs = [];
        using var service = new TestService(
            logging: logging => logging
                .AddRulec(Write(Rule), Options)
                .AddProcessor(new BatchLogRecordExportProcessor(TestService.ExporterTo(logs), maxExportBatchSize: 16)),
            keeps: false);

        for (int number = 0; number < Records; number++)
        {
            service.Logger.LogInformation(number % 3 == 0 ? "{other}" : "{n}", number);
        }

        service.Flush();
        Assert.That(
            logs.Select(log => (log.Message, log["twice"])),
            Is.EqualTo(Enumerable.Range(0, Records)
                .Select(number => ($"{number}", number % 3 == 0 ? null : (object)(number * 2L)))));
    }

    [Test]
    public void ARuleSeesTheMessageItsArgumentsItsScopesAndItsException()
    {
        using TestService service = OnLogs("""
            set(log.body, Concat([
                log.body, log.attributes["User"], log.attributes["tenant"], log.attributes["exception.message"],
                log.severity_text, log.severity_number, log.event_name, scope.name], "|"))
            """);
        var exception = new InvalidOperationException("oops");

        using (service.Logger.BeginScope("in {tenant}", "acme"))
        {
            service.Logger.LogWarning(new EventId(1, "Greeted"), exception, "Hello {User}", "ann");
        }

        ExportedLog log = service.Logs.Single();
        Assert.That(log.Message, Is.EqualTo("Hello ann|ann|acme|oops|Warning|13|Greeted|Shop"));
        Assert.That(
            (log["User"], log["tenant"], log.Exception),
            Is.EqualTo(((object)"ann", (object)"acme", exception)));
    }

    [TestCase("SEVERITY_NUMBER_ERROR", 0)]
    [TestCase("SEVERITY_NUMBER_ERROR2", 1)]
    public void WritesReachTheRecord(string severity, double failed)
    {
        using TestService service = OnLogs($$"""
            set(log.severity_number, {{severity}}) where scope.name == "Shop"
            set(log.event_name, "Renamed")
            set(scope.name, "Moved") where scope.name == "Shop"
            set(log.body, {"a": 1})
            """);

        service.Logger.LogInformation("text");

        ExportedLog log = service.Logs.Single();
        Assert.That(
            (log.Level, log.EventName, log.Category, log.Message),
            Is.EqualTo((LogLevel.Error, "Renamed", "Moved", """{"a":1}""")));
        Assert.That(Count("failed"), Is.EqualTo(failed));
    }

    [TestCase("""set(log.severity_text, "x")""", "'log.severity_text'")]
    [TestCase("""set(resource.attributes["a"], log.body)""", "'resource.attributes'")]
    [TestCase("""set(span.name, "a")""", "cannot run on logs")]
    public void WhatCannotBeDoneFailsTheStart(string rules, string message) =>
        Assert.That(() => OnLogs(rules), Throws.TypeOf<RuleCompilationException>().With.Message.Contains(message));

    [Test]
    public void ScopesThatTheApplicationDoesNotExportStayOut()
    {
        ConcurrentQueue<ExportedLog> logs = [];
        using var factory = LoggerFactory.Create(logging => logging
            .AddOpenTelemetry()
            .Services.ConfigureOpenTelemetryLoggerProvider(sdk => sdk
                .AddRulec(Write(DropDebug), Options)
                .AddProcessor(new SimpleLogRecordExportProcessor(TestService.ExporterTo(logs)))));
        ILogger logger = factory.CreateLogger("Shop");

        using (logger.BeginScope("in {tenant}", "acme"))
        {
            logger.LogInformation("text");
        }

        Assert.That(logs.Single()["tenant"], Is.Null);
    }

    [Test]
    public void ARecordThatIsLoggedWhileAnotherIsEditedDisturbsNeither()
    {
        using TestService service = OnLogs("""set(log.attributes["copy"], log.attributes["value"])""");
        KeyValuePair<string, object?>[] state = [new("value", new Chatty(service.Logger))];

        service.Logger.Log(LogLevel.Information, default, state, null, (_, _) => "outer");

        Assert.That(
            service.Logs.Select(log => $"{log.Message} {log["copy"]}"),
            Is.EqualTo(new[] { "inner inner", "outer chatty" }));
    }

    [Test]
    public void ARuleThatFailsOnItsOwnWarningDoesNotLoop()
    {
        using TestService service = OnLogs("set(log.body, Substring(log.body, 0, 9999))");

        service.Logger.LogInformation("text");

        Assert.That((service.Logs.Count, service.Messages.Count), Is.EqualTo((0, 1)));
    }

    [Test]
    public void NothingIsAllocatedWhereNothingMatches()
    {
        Assume.That(Backend, Is.EqualTo(Backend.IL), "The interpreter allocates as it runs.");
        string path =
            Write($"""replace_pattern(log.body, {CardPattern}, "*")""" + "\ndelete_key(log.attributes, \"password\")");
        using var with = new TestService(logging: logging => logging.AddRulec(path, Options), keeps: false);
        using var without = new TestService(logging: logging => logging.AddProcessor(new Idle()), keeps: false);
        KeyValuePair<string, object?>[] state = [new("user", "ann"), new("count", 3)];

        Assert.That(Allocation.Of(() => Log(with.Logger)), Is.EqualTo(Allocation.Of(() => Log(without.Logger))));

        void Log(ILogger logger)
        {
            using IDisposable? scope = logger.BeginScope(state);
            logger.Log(LogLevel.Information, default, state, null, static (_, _) => "ann has 3");
        }
    }

    private sealed class Idle : BaseProcessor<LogRecord>;

    private sealed class Chatty(ILogger logger)
    {
        public override string ToString()
        {
            logger.LogInformation("{value}", "inner");
            return "chatty";
        }
    }
}
