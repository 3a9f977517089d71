using Rulec.Telemetry;

namespace Rulec.Tests.Ottl;

/// <summary>
/// What the recorded cases leave out. The expected values are model-labelled from the manual and the Go source.
/// </summary>
internal sealed class EdgeTests(Backend backend) : OttlFixture(backend)
{
    [TestCase("1 + 1.5", "2.5")]
    [TestCase("010", "8")]
    [TestCase("String(SpanID(258))", "\"[0,0,0,0,0,0,1,2]\"")]
    [TestCase("08", "8")]
    [TestCase("-9223372036854775808", "-9223372036854775808")]
    [TestCase("SEVERITY_NUMBER_INFO + 1", "10")]
    [TestCase("""attributes["l"][SEVERITY_NUMBER_TRACE]""", "\"b\"")]
    [TestCase("""attributes["l"][2 - 1]""", "\"b\"")]
    [TestCase("""{"l": attributes["l"], "m": [[{"k": 1}]]}""", """{"l":["a","b"],"m":[[{"k":1}]]}""")]
    [TestCase("""[attributes["none"][Len(attributes["none"])]]""", "[null]")]
    [TestCase("""Hour(Time("2024-03-05 10:00 +02:00", "%Y-%m-%d %H:%M %z") + Duration("1h"))""", "11")]
    public void AValueIs(string value, string json) => Assert.That(
        Run($"set(body, {value})", ForLogs, """{"l":["a","b"]}""").Log.Body.ToString(), Is.EqualTo(json));

    [TestCase("nil <= nil", true)]
    [TestCase("nil < nil", false)]
    [TestCase("false < true", true)]
    [TestCase("""1 < attributes["n"]""", true)]
    [TestCase("""Split("a,b", ",") == ["a", "b"]""", true)]
    [TestCase("[1] <= [1]", false)]
    [TestCase("SpanID(1) == SpanID(0x0000000000000001)", true)]
    [TestCase("TraceID(0x5b8efff798038103d269b633813fc60c) == ProfileID(0x5b8efff798038103d269b633813fc60c)", false)]
    [TestCase("""Time("9999-01-01", "%Y-%m-%d") > Time("2262-01-01", "%Y-%m-%d")""", true)]
    public void AConditionIs(string condition, bool expected)
    {
        Context context = LogWith("""{"n":1.5}""");

        Assert.That(RuleCompiler.Compile(condition, ForLogs).Predicate(context), Is.EqualTo(expected));
        Assert.That(context.Errors, Is.Empty);
    }

    [TestCase("""append(attributes["s"], {"k": 1})""", """{"s":["ab",{"k":1}]}""")]
    [TestCase("""truncate_all(attributes, SEVERITY_NUMBER_TRACE)""", """{"s":"a"}""")]
    [TestCase("""replace_pattern(attributes["none"], "a", attributes["none"])""", """{"s":"ab"}""")]
    [TestCase("""replace_pattern(attributes["s"], "(?P<n>a)", "${n}${1}$01${n")""", """{"s":"aa${nb"}""")]
    [TestCase("""replace_all_patterns(attributes, "value", "a", "x", Len)""", """{"s":"ab"}""")]
    [TestCase("""replace_match(attributes["s"], "{x,{y,a}}[\\b]", "hit")""", """{"s":"hit"}""")]
    [TestCase("""replace_match(attributes["s"], "a.", "hit")""", """{"s":"ab"}""")]
    [TestCase("""set(attributes["l"][65537], 1)""", "the index of a new list must be from 0 to 65536")]
    [TestCase(
        """set(attributes["l"], [time])""", "a time cannot be stored here; convert it with UnixNano or FormatTime")]
    [TestCase("""delete_index(attributes["s"], 0)""", "expected a list, but found a string")]
    public void AStatementGives(string statement, string outcome) =>
        Assert.That(Outcome(statement, ForLogs, """{"s":"ab"}"""), Is.EqualTo(outcome));

    [Test]
    public void APartOfAnItemHasNoText()
    {
        var context = new Context();

        RuleCompiler.Compile("set(span.name, String(span.events))", Inferring).Mutator(context);

        Assert.That(context.Span.Name, Is.EqualTo("{}"));
    }

    [Test]
    public void FlattenNumbersAListInAList() =>
        Assert.That(
            Outcome("flatten(attributes)", ForLogs, """{"l":[[1,2]]}"""), Is.EqualTo("""{"l.0.0":1,"l.0.1":2}"""));

    [Test]
    public void ReplacingCannotGrowATextWithoutEnd()
    {
        string statement = """replace_pattern(attributes["s"], "a", "aaaaaaaa", String)""";

        Assert.That(
            Outcome(statement, ForLogs, """{"s":"aaaaaaaaaaaaaaaa"}"""),
            Is.EqualTo("the text would be too long after replacing"));
    }

    [TestCase("a=1", "B", "2", "a=1")]
    [TestCase("a=1", "b", "x,y", "a=1")]
    [TestCase("not a state", "b", "2", "not a state")]
    [TestCase("a=1, t@s=2", "b", "2", "b=2,a=1,t@s=2")]
    public void ATraceStateStaysValid(string state, string key, string value, string expected)
    {
        var context = new Context { Span = new SpanData { TraceState = state } };

        RuleCompiler.Compile($"set(span.trace_state[\"{key}\"], \"{value}\")", Inferring).Mutator(context);

        Assert.That(context.Span.TraceState, Is.EqualTo(expected));
    }
}
