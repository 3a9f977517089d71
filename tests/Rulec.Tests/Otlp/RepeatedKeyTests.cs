using Rulec.Telemetry;
using static Rulec.Tests.Otlp.Proto;

namespace Rulec.Tests.Otlp;

internal sealed class RepeatedKeyTests(Backend backend) : OtlpFixture(backend)
{
    private static readonly byte[][] Attributes =
        [Attribute("note", "card none"), Attribute("name", "note"), Attribute("note", "card 4242")];

    private static readonly byte[] Protobuf = Log(Attributes);

    private static readonly string Json = OtlpRequest.FromProtobuf(Protobuf, OtlpSignal.Logs).ToJson();

    [TestCase("""replace_all_patterns(log.attributes, "value", "[0-9]{4}", "****")""", "card ****")]
    [TestCase("""replace_all_matches(log.attributes, "* 4*", "hidden")""", "hidden")]
    [TestCase("""replace_all_patterns(log.attributes, "value", "[0-9]{4}", "x", ToUpperCase)""", "card X")]
    [TestCase("""replace_all_matches(log.attributes, "* 4*", "hidden", ToUpperCase)""", "HIDDEN")]
    [TestCase("truncate_all(log.attributes, 6)", "card 4")]
    public void AnEditOfEveryValueReachesTheLaterOnes(string rule, string expected)
    {
        foreach (BinaryResult result in new[] { Run(rule, Protobuf), Run(rule, Json) })
        {
            Assert.That(result.Text, Does.Contain(expected).And.Not.Contain("4242"));
            Assert.That(result.Error, Is.Empty);
        }
    }

    [TestCase("""replace_pattern(log.attributes["note"], "[0-9]{4}", "****")""")]
    [TestCase("""replace_pattern(log.attributes[log.attributes["name"]], "[0-9]{4}", "****")""")]
    [TestCase("""set(log.attributes["note"], "card none")""")]
    [TestCase("""set(log.attributes[log.attributes["name"]], "***")""")]
    [TestCase("""delete_key(log.attributes, "note") where IsMatch(log.attributes["note"], "4")""")]
    [TestCase("""merge_maps(log.attributes, {"note": "card none"}, "upsert")""")]
    [TestCase("flatten(log.attributes)")]
    public void AnEditOfOneKeyLeavesOutItsLaterValuesAndSaysSo(string rule)
    {
        foreach (BinaryResult result in new[] { Run(rule, Protobuf), Run(rule, Json) })
        {
            Assert.That(result.Text, Does.Contain("name").And.Not.Contain("4242"));
            Assert.That(result.Error, Does.Contain("only its first value is kept"));
        }
    }

    [TestCase("""delete_key(log.attributes, "note")""")]
    [TestCase("""keep_keys(log.attributes, ["name"])""")]
    public void RemovingAKeyRemovesAllItsValues(string rule)
    {
        BinaryResult result = Run(rule, Protobuf);

        Assert.That(result.Output, Is.EqualTo(Log(Attribute("name", "note"))));
        Assert.That(result.Error, Is.Empty);
    }

    [Test]
    public void AKeyThatIsOnlyReadKeepsAllItsValues() => Assert.That(
        Run("""set(log.body, log.attributes["note"])""", Protobuf).Output,
        Is.EqualTo(Log([.. Attributes, Body("card none")])));

    [Test]
    public void AKeyInAMapBodyIsTreatedAlike()
    {
        byte[] Entry(string text) => Field(1, Utf8(1, "note"), Field(2, Utf8(1, text)));
        byte[] input = Log(Field(5, Field(6, Entry("none"), Entry("4242"))));

        Assert.That(Run("""replace_pattern(log.body["note"], "4242", "*")""", input).Text, Does.Not.Contain("4242"));
        Assert.That(
            Run("""replace_all_patterns(log.body, "value", "4242", "*")""", input).Output,
            Is.EqualTo(Log(Field(5, Field(6, Entry("none"), Entry("*"))))));
    }

    [TestCase("""{"body":{"stringValue":"secret"},"body":{"stringValue":"a"}}""")]
    [TestCase("""{"body":{"stringValue":"secret","string_value":"a"}}""")]
    [TestCase("""{"body":{"stringValue":"secret"},"b\u006fdy":null}""")]
    [TestCase("""{"attributes":[],"attributes":[{"key":"t\u006fken","value":{"stringValue":"secret"}}]}""")]
    [TestCase("""{"attributes":[{"key":"a","value":{"stringValue":"secret"},"key":"token"}]}""")]
    public void AMemberThatComesTwiceInJsonCarriesNothingPastARedaction(string record) => Assert.That(
        Run($"{MaskBody}\n{DeleteToken}", $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{record}}]}]}]}""").Text,
        Does.Contain("logRecords").And.Not.Contain("secret"));
}
