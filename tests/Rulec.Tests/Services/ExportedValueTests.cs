using System.Collections;
using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.Logging;

namespace Rulec.Tests.Services;

/// <summary>A rule sees a .NET value as the exporter sends it, and the exporter sends it as the rule saw it.</summary>
internal sealed class ExportedValueTests(Backend backend) : ServiceFixture(backend)
{
    private const string MaskCardsInSpans = $"""replace_all_patterns(span.attributes, "value", {CardPattern}, "*")""";
    private const string MaskCardsInEvents =
        $"""replace_all_patterns(spanevent.attributes, "value", {CardPattern}, "*")""";

    [Test]
    public void APatternReachesIntoEveryKindOfDictionary()
    {
        using WiredService service = OnTheWire(MaskCardsInBody);
        Dictionary<string, object> scope = new()
        {
            ["form"] = new Dictionary<string, string> { ["card"] = Card },
            ["counts"] = new Dictionary<string, int> { [Card] = 2 },
            ["old"] = new Hashtable { [1] = Card },
        };

        using (service.Logger.BeginScope(scope))
        {
            service.Logger.LogInformation("paying");
        }

        Assert.That(
            service.Export().Single(),
            SendsDictionaries()
                ? Is.EqualTo("""paying | form={card="****4444"}, counts={****4444=2}, old={1="****4444"}""")
                : Is.EqualTo($"paying | {string.Join(", ", scope.Select(pair => $"{pair.Key}=\"{pair.Value}\""))}"));
    }

    [Test]
    public void ARuleCanNameTheKeysOfADictionary()
    {
        using WiredService service = OnTheWire("""delete_key(span.attributes["form"], "card")""");

        service.Source.StartActivity("pay")!
            .SetTag("form", new Dictionary<string, string> { ["card"] = Card, ["user"] = "ann" })
            .Stop();

        string form = SendsDictionaries() ? """{user="ann"}""" : $"\"{typeof(Dictionary<string, string>)}\"";
        Assert.That((service.Export().Single(), Count("matched")), Is.EqualTo(($"pay | form={form}", 1d)));
    }

    [Test]
    public void APatternForTheAttributesOfEventsReachesIntoTheirCollections()
    {
        using WiredService service = OnTheWire(MaskCardsInEvents);

        service.Source.StartActivity("pay")!.AddEvent(new("try", tags: new() { ["cards"] = new[] { Card } })).Stop();

        Assert.That(service.Export().Single(), Is.EqualTo("""pay | event try: cards=["*"]"""));
    }

    [TestCase(MaskCardsInSpans, "other", "pay | card=\"none\", card=\"other\"")]
    [TestCase(MaskCardsInSpans, Card, "pay | card=\"none\"")]
    [TestCase($"""replace_pattern(span.attributes["card"], {CardPattern}, "*")""", Card, "pay | card=\"none\"")]
    [TestCase("""delete_matching_keys(span.attributes, "^c")""", Card, "pay")]
    public void ARepeatedKeyLosesItsLaterValuesUnlessTheRuleSawAndLeftThem(string rules, string later, string exported)
    {
        using WiredService service = OnTheWire(rules);

        service.Source.StartActivity("pay")!.AddTag("card", "none").AddTag("card", later).Stop();

        Assert.That(service.Export().Single(), Is.EqualTo(exported));
    }

    [TestCase(MaskCardsInBody)]
    [TestCase($"IsMatch(log.body, {CardPattern})")]
    [TestCase($"""IsMatch(log.attributes["Order"], {CardPattern})""")]
    public void AnObjectThatChangesAfterLoggingIsExportedAsItWas(string rules)
    {
        using WiredService service = OnTheWire(rules);
        var order = new Order();

        service.Logger.LogInformation("Created {Order}", order);
        order.Card = Card;

        Assert.That(service.Export().Single(), Is.EqualTo("Created {Order} | Order=\"Order { Card =  }\""));
    }

    [Test]
    public void AValueThatItsPoolTakesBackIsExportedAsItWas()
    {
        using WiredService service = OnTheWire(MaskCardsInBody);
        var redacted = new Pooled { Text = "[pii]" };

        service.Logger.LogInformation("Paid by {Email}", redacted);
        redacted.Text = "";

        Assert.That(service.Export().Single(), Is.EqualTo("Paid by {Email} | Email=\"[pii]\""));
    }

    [Test]
    public void AScopeAndAnExceptionThatChangeAfterLoggingAreExportedAsTheyWere()
    {
        using WiredService service = OnTheWire(MaskCardsInBody);
        Dictionary<string, object> scope = new() { ["step"] = 1 };
        var order = new Order();

        using (service.Logger.BeginScope(scope))
        {
            service.Logger.LogError(new InvalidOperationException("outer", new OrderException(order)), "Failed");
        }

        (scope["card"], order.Card) = (Card, Card);

        Assert.That(service.Export().Single(), Does.Contain("Bad Order").And.EndWith("step=1").And.Not.Contain(Card));
    }

    [Test]
    public void ObjectsThatChangeAfterTheirSpanHasEndedAreExportedAsTheyWere()
    {
        using WiredService service = OnTheWire(MaskCardsInSpans);
        string[] cards = ["none"];
        ActivityTagsCollection tags = new() { ["cards"] = cards };

        service.Source.StartActivity("pay")!
            .SetTag("cards", cards)
            .AddEvent(new("try", tags: tags))
            .AddLink(new(default, tags))
            .Stop();
        cards[0] = Card;

        Assert.That(
            service.Export().Single(),
            Is.EqualTo("""pay | cards=["none"] | event try: cards=["none"] | link: cards=["none"]"""));
    }

    [TestCase("""log.attributes["Amount"] > 100""", true)]
    [TestCase("""log.attributes["Amount"] > 250.5""", false)]
    [TestCase("""1000 > log.attributes["Amount"]""", true)]
    [TestCase("""log.attributes["Amount"] == "250.50" """, true)]
    [TestCase("""log.attributes["Amount"] < log.attributes["Size"]""", true)]
    [TestCase("""log.attributes["Size"] == 1000""", true)]
    [TestCase("""log.attributes["Code"] == 404""", true)]
    [TestCase("""log.attributes["Code"] != 404""", false)]
    [TestCase("""log.attributes["Code"] >= 500""", false)]
    [TestCase("""log.attributes["Code"] == "NotFound" """, true)]
    [TestCase("""log.attributes["Code"] != "NotFound" """, false)]
    [TestCase("""log.attributes["Text"] == 404""", false)]
    [TestCase("""log.attributes["exception.type"] == "System.TimeoutException" """, true)]
    [TestCase("""log.attributes["exception.type"] != "System.TimeoutException" """, false)]
    [TestCase("""log.attributes["exception.type"] == "TimeoutException" """, true)]
    [TestCase("""log.attributes["exception.type"] == "System.FormatException" """, false)]
    public void AValueComparesAsItWasLoggedAndAsItIsExported(string condition, bool holds)
    {
        using TestService service = OnLogs(condition);

        service.Logger.LogError(
            new TimeoutException(), "{Amount} {Size} {Code} {Text}", 250.50m, 1000UL, HttpStatusCode.NotFound, "404");

        Assert.That(Counts(), Is.EqualTo((1d, holds ? 1d : 0d, 0d)));
    }

    [Test]
    public void ComparingAValueDoesNotChangeHowItIsExported()
    {
        using WiredService service = OnTheWire("""
            set(log.attributes["Copy"], log.attributes["Code"]) where log.attributes["Amount"] > 100
                and log.attributes["exception.type"] == "System.TimeoutException"
            """);

        service.Logger.LogError(new TimeoutException(), "{Amount} {Code}", 250.50m, HttpStatusCode.NotFound);

        Assert.That(
            service.Export().Single(),
            Does.Contain("exception.type=\"TimeoutException\"")
                .And.EndWith("Amount=\"250.50\", Code=\"NotFound\", Copy=\"NotFound\""));
    }

    // The tests also run on the oldest exporter, which sends the name of the type.
    private static bool SendsDictionaries()
    {
        using var service = new WiredService();
        service.Source.StartActivity("span")!.SetTag("map", new Dictionary<string, string> { ["a"] = "b" }).Stop();
        return service.Export().Single().Contains("a=");
    }

    private sealed record Order
    {
        public string? Card { get; set; }
    }

    private sealed class OrderException(Order order) : Exception
    {
        public override string Message => $"Bad {order}";
    }

    /// <summary>What Microsoft.Extensions.Telemetry logs in place of a value that it redacts.</summary>
    private sealed class Pooled : ISpanFormattable
    {
        public required string Text { get; set; }

        public string ToString(string? format, IFormatProvider? formatProvider) => Text;

        public bool TryFormat(Span<char> destination, out int written, ReadOnlySpan<char> format, IFormatProvider? _) =>
            destination.TryWrite($"{Text}", out written);
    }
}
