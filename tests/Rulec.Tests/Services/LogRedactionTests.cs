using System.Globalization;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;

namespace Rulec.Tests.Services;

/// <summary>Looks for secrets in the bytes that the real OTLP exporter sends, through its batch processor.</summary>
internal sealed class LogRedactionTests(Backend backend) : ServiceFixture(backend)
{
    private const string RedactBody = MaskCardsInBody;
    private const string RedactAttributes =
        $"""replace_all_patterns(log.attributes, "value", {CardPattern}, "****$1")""";

    private static readonly Dictionary<string, Action<ILogger>> Leaks = new()
    {
        ["argument"] = logger => logger.LogInformation("Paid with {Card}", Card),
        ["interpolation"] = logger => logger.LogInformation($"Paid with {Card}"),
        ["template"] = logger => logger.LogInformation($"Paid with {Card} by {{User}}", "ann"),
        ["exception"] =
            logger => logger.LogError(new InvalidOperationException("outer", new FormatException(Card)), "Failed"),
        ["dictionary"] = logger => logger.Log(
            LogLevel.Information, default, new Dictionary<string, object?> { ["card"] = Card }, null, (_, _) => "Paid"),
        ["scope"] = logger =>
        {
            using IDisposable? scope = logger.BeginScope("Paying with {Card}", Card);
            logger.LogInformation("Paid");
        },
    };

    [Test]
    public void RedactingTheSdksBodyAloneWouldLeak([ValueSource(nameof(Places))] string place) =>
        Assert.That(Exported(logging => logging.AddProcessor(new BodyRedactor()), Leaks[place]), Does.Contain(Card));

    [Test]
    public void APatternReachesEveryPlace(
        [ValueSource(nameof(Places))] string place,
        [Values(RedactBody, RedactAttributes, $"{RedactAttributes}\n{RedactBody}")] string rules,
        [Values] bool formats) =>
        Assert.That(Exported(rules, Leaks[place], formats), Does.Contain("****4444").And.Not.Contain(Card));

    [Test]
    public void APatternOnTheBodyReachesNumbersAndLists()
    {
        string sent = Exported(RedactBody, logger =>
        {
            using IDisposable? scope = logger.BeginScope(
                new Dictionary<string, object?> { ["all"] = new[] { Card }, ["number"] = 4111222233335555 });
            logger.LogInformation("Paid with {Card}", 4111222233336666);
        });

        Assert.That(
            sent.Split("****").Skip(1).Select(rest => rest[..4]),
            Is.EquivalentTo(new[] { "6666", "6666", "4444", "5555" }));
        Assert.That(sent, Does.Not.Contain(Card));
    }

    [TestCase("""replace_pattern(log.body, "password=\\w+", "password=?")""", "ann has password=?")]
    [TestCase("""replace_pattern(log.body, "password=(\\w+)", "$1", MD5)""", "ann has 2ab96390c7dbe343")]
    [TestCase("""set(log.body, "hidden") where IsMatch(log.body, "password")""", "hidden")]
    [TestCase("""delete_key(log.attributes, "Password")""", "ann has password=***")]
    [TestCase("""set(log.attributes["Password"], "?")""", "ann has password=?")]
    public void WhatLeavesOnePlaceLeavesTheOthers(string rules, string message)
    {
        string sent = Exported(rules, logger => logger.LogError(
            new InvalidOperationException("hunter2 is wrong"), "{User} has password={Password}", "ann", "hunter2"));

        Assert.That(sent, Does.Contain(message).And.Contain(" is wrong").And.Not.Contain("hunter2"));
    }

    [Test]
    public void ADeletedArgumentLeavesAMessageThatReformatsIt()
    {
        string sent = Exported(
            """delete_key(log.attributes, "Salary")""", logger => logger.LogInformation("Earns {Salary:N0}", 98765));

        Assert.That(
            sent,
            Does.Contain("Earns ***").And.Not.Contain(98765.ToString("N0", CultureInfo.InvariantCulture)));
    }

    [TestCase("""replace_pattern(log.body, "^", "shop: ")""", "shop: ann paid 12")]
    [TestCase("""set(log.body, ToUpperCase(log.body))""", "ANN PAID 12")]
    [TestCase("""delete_key(log.attributes, "{OriginalFormat}")""", "ann paid 12")]
    [TestCase("""truncate_all(log.attributes, 5)""", "ann paid 12")]
    [TestCase("""set(log.attributes["User"], "ann")""", "ann paid 12")]
    public void WhatHidesNothingLeavesTheArgumentsAlone(string rules, string message)
    {
        using TestService service = OnLogs(rules);

        service.Logger.LogInformation("{User} paid {Sum}", "ann", 12);

        ExportedLog log = service.Logs.Single();
        Assert.That((log.Message, log["User"], log["Sum"]), Is.EqualTo((message, (object)"ann", (object)12)));
    }

    private static string[] Places() => [.. Leaks.Keys];

    private static string Exported(Action<LoggerProviderBuilder> addRules, Action<ILogger> log, bool formats = true)
    {
        using var service = new WiredService(logging: addRules, formats: formats);
        log(service.Logger);
        return service.ExportBytes();
    }

    private string Exported(string rules, Action<ILogger> log, bool formats = true) =>
        Exported(logging => logging.AddRulec(Write(rules), Options), log, formats);

    private sealed class BodyRedactor : BaseProcessor<LogRecord>
    {
        public override void OnEnd(LogRecord data) => data.Body = data.Body?.Replace(Card, "*");
    }
}
