using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;

namespace Rulec.Tests.Services;

/// <summary>What becomes of a log message, whether the application exports it formatted or as its template.</summary>
internal sealed class MessageTests(Backend backend) : ServiceFixture(backend)
{
    private const string Prefix = """set(log.body, Concat(["[eu] ", log.body], ""))""";

    [TestCase("log.severity_number < SEVERITY_NUMBER_INFO", "Login {Password} by {User}")]
    [TestCase("""IsMatch(log.body, "healthz")""", "Login {Password} by {User}")]
    [TestCase("""delete_key(log.attributes, "User")""", "Login {Password} by {User}")]
    [TestCase("""truncate_all(log.attributes, 6)""", "Login {Password} by {User}")]
    [TestCase("""keep_keys(log.attributes, ["User"])""", "Login {Password} by {User}")]
    [TestCase("""replace_pattern(log.body, "\\d", "#")""", "Login {Password} by {User}")]
    [TestCase("""replace_pattern(log.body, "Login", "In")""", "In {Password} by {User}")]
    [TestCase("""set(log.body, Substring(log.body, 0, 12))""", "Login {Password}")]
    [TestCase("""set(log.body, ToUpperCase(log.body))""", "LOGIN {Password} BY {User}")]
    [TestCase("""set(log.body, "hidden")""", "hidden")]
    [TestCase(Prefix, "[eu] Login {Password} by {User}")]
    public void NoRuleExportsAnArgumentThatTheApplicationMasks(string rules, string body)
    {
        using var service = new WiredService(
            logging: logging => logging.AddProcessor(new PasswordMask()).AddRulec(Write(rules), Options));

        service.Logger.LogInformation("Login {Password} by {User}", "hunter2-secret", "ann");

        Assert.That(service.Export().Single().Split(" | ")[0], Is.EqualTo(body));
        Assert.That(service.ExportBytes(), Does.Not.Contain("hunter").IgnoreCase);
    }

    [TestCase("{A} and {B}", "1 and (null)")]
    [TestCase("{A,4:00}|{B,-7}|", "  01|(null) |")]
    [TestCase("{{{A}}} {{B}} {@B}", "{1} {B} (null)")]
    [TestCase("{A} {A} {C}", "1 (null) x, (null)")]
    public void ARuleSeesTheMessageThatILoggerWouldFormat(string template, string message)
    {
        foreach (bool formats in new[] { true, false })
        {
            using WiredService service = OnTheWire("""set(log.attributes["seen"], log.body)""", formats);

            service.Logger.LogInformation(template, 1, null, new[] { "x", null });

            Assert.That(service.Export().Single(), Does.EndWith($"seen=\"{message}\""));
        }
    }

    [Test]
    public void AFormatThatILoggerWouldRefuseCostsNoRecord()
    {
        using WiredService service = OnTheWire(MaskCardsInBody);

        service.Logger.LogInformation("Took {Time:Q}", 1);

        Assert.That(service.Export().Single(), Is.EqualTo("Took {Time:Q} | Time=1"));
    }

    [TestCase(false, "[eu] Took {Elapsed:0.00} ms for {Ids}")]
    [TestCase(true, "[eu] Took 12.35 ms for 1, 2")]
    public void APrefixMasksNothing(bool formats, string body)
    {
        using WiredService service = OnTheWire(Prefix, formats);

        service.Logger.LogInformation("Took {Elapsed:0.00} ms for {Ids}", 12.3456, new[] { 1, 2 });

        Assert.That(service.Export().Single(), Does.StartWith($"{body} | Elapsed=12.3456, Ids=[1, 2]"));
    }

    [Test]
    public void CuttingOneArgumentLeavesTheOthersAndTheTemplate()
    {
        using WiredService service = OnTheWire("""replace_pattern(log.body, "pin \\d+", "pin ?")""");

        service.Logger.LogInformation("{Sum:N2}: pin {Pin}, try {Try} of {Ids}", 1234.5, 1, 1, new[] { 1, 2 });

        Assert.That(
            service.Export().Single(),
            Is.EqualTo("""{Sum:N2}: pin {Pin}, try {Try} of {Ids} | Sum=1234.5, Pin="?", Try=1, Ids=[1, 2]"""));
    }

    [TestCase(false, 1, "User {UserId}: attempt {N} of 3 from 10.0.1.1 | N=1")]
    [TestCase(true, 1, "User ***: attempt 1 of 3 from 10.0.1.1 | N=1,")]
    [TestCase(true, 100, "User ***: attempt 100 of 3 from 10.0.1.1 | N=100,")]
    public void DeletingAnArgumentMasksOnlyItsOwnPlace(bool formats, int number, string exported)
    {
        using WiredService service = OnTheWire("""delete_key(log.attributes, "UserId")""", formats);

        service.Logger.LogInformation("User {UserId}: attempt {N} of 3 from 10.0.1.1", number, number);

        Assert.That(service.Export().Single(), Does.StartWith(exported));
    }

    [TestCase(1, "user 1 at 10.0.1.100")]
    [TestCase(100, "user *** at 10.0.1.100")]
    public void ADeletedNumberIsNotMistakenForAPartOfAnAddress(int user, string status)
    {
        using WiredService service = OnTheWire("""delete_key(span.attributes, "user")""");

        service.Source.StartActivity("call")!
            .SetTag("user", user)
            .SetStatus(System.Diagnostics.ActivityStatusCode.Error, $"user {user} at 10.0.1.100")
            .Stop();

        Assert.That(service.Export().Single(), Is.EqualTo($"call | {status}"));
    }

    [TestCase("ann paid 98.765,00 EUR", "ann paid *** EUR")]
    [TestCase("98.765,00 from ann", "ann paid ***")]
    public void ADeletedArgumentLeavesAMessageOfTheApplicationsOwnFormatter(string message, string body)
    {
        using WiredService service = OnTheWire("""delete_key(log.attributes, "Sum")""", formats: true);
        string template = message.EndsWith('R') ? "{User} paid {Sum} EUR" : "{User} paid {Sum}";
        KeyValuePair<string, object?>[] state =
            [new("User", "ann"), new("Sum", 98765), new("{OriginalFormat}", template)];

        service.Logger.Log(LogLevel.Information, default, state, null, (_, _) => message);

        Assert.That(service.Export().Single(), Does.StartWith($"{body} | User=\"ann\"").And.Not.Contain("765"));
    }

    [Test]
    public void ALaterValueOfARepeatedKeyLeavesTheMessageWithItsAttribute([Values("none", null)] string? first)
    {
        using WiredService service = OnTheWire(
            $"""replace_all_patterns(log.attributes, "value", {CardPattern}, "*")""", formats: true);

        service.Logger.LogInformation("{Card} then {Card}", first, Card);

        Assert.That(service.Export().Single(), Does.Contain(" then *** |").And.Not.Contain(Card));
    }

    [Test]
    public void EachRuleFindsTheArgumentsWhereTheLastOneLeftThem()
    {
        using var service = new WiredService(
            logging: logging => logging
                .AddRulec(Compile(Prefix, Dialect.Ottl))
                .AddRulec(Compile("""delete_key(log.attributes, "Pin")""", Dialect.Ottl)),
            formats: true);

        service.Logger.LogInformation("{Names} has {Pin}", new List<string> { "ann", "7" }, 7);

        Assert.That(service.Export().Single(), Does.StartWith("[eu] ann, 7 has *** |"));
    }

    private sealed class PasswordMask : BaseProcessor<LogRecord>
    {
        public override void OnEnd(LogRecord data) => data.Attributes =
            [.. data.Attributes!.Select(pair => pair.Key == "Password" ? new(pair.Key, "***") : pair)];
    }
}
