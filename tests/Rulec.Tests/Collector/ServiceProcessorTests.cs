using Microsoft.Extensions.Logging;
using Rulec.Tests.Services;

namespace Rulec.Tests.Collector;

/// <summary>The processors that are not written in OTTL, in <c>AddRulec</c>.</summary>
internal sealed class ServiceProcessorTests(Backend backend) : ServiceFixture(backend)
{
    [Test]
    public void SpansAreMatchedEditedAndRedacted()
    {
        const string Yaml = """
            filter: {spans: {exclude: {match_type: regexp, span_names: [^ping]}}}
            attributes: {actions: [{key: pin, action: delete}, {key: n, action: convert, converted_type: int}]}
            redaction: {allowed_keys: [card, pin, n], blocked_values: ['[0-9]{16}']}
            """;
        using TestService service = OnSpans(Yaml, "yaml");

        service.Span("ping");
        service.Span("pay", span => span.SetTag("card", Card).SetTag("pin", 1).SetTag("n", "7").SetTag("other", 1));
        service.Flush();

        Assert.That(
            service.Spans.Single().TagObjects,
            Is.EquivalentTo(new Dictionary<string, object> { ["card"] = "****", ["n"] = 7L }));
    }

    [Test]
    public void LaterRulesSeeEachItemsOwnResourceAndTheServiceIsToldThatItIsNotExported()
    {
        const string Yaml = """
            resource:
              attributes:
                - {key: stage, value: again, action: update}
                - {key: stage, value: live, action: insert}
            transform: {log_statements: ['set(log.attributes["stage"], resource.attributes["stage"])']}
            """;
        using TestService service = OnLogs(Yaml, "yaml");

        service.Logger.LogInformation("first");
        service.Logger.LogInformation("second");
        service.Flush();

        Assert.That(service.Logs.Select(log => log["stage"]).OfType<string>(), Is.EqualTo((string[])["live", "live"]));
        Assert.That(
            () => service.Messages.ToArray(),
            Has.One.Contains("cannot change 'resource.attributes'")
                .After((int)Patience.TotalMilliseconds, pollingInterval: 20));
    }
}
