using Microsoft.Extensions.Time.Testing;
using Rulec.Tests.Support;

namespace Rulec.Tests.DataPrepper;

/// <summary>
/// What cases cannot state: errors' positions, the clock, what is read, users' functions and huge rules.
/// </summary>
internal sealed class RuleTests(Backend backend) : BackendFixture(backend)
{
    private const int LongChain = 5000;

    private static readonly FunctionSet Own = FunctionSet.Of(typeof(OwnFunctions));

    [Test]
    public void ErrorNamesThePartThatFailed()
    {
        var context = Context.FromJson("""{"ok": true, "n": "7"}""");

        bool holds = Compile("/ok == true or\n/n * 2 > 5").Predicate(context);

        Assert.That(holds, Is.False);
        Assert.That(
            context.Errors.Select(error => $"{error} in {error.RuleText}"),
            Is.EqualTo(["rule(2,1): error: '*' needs two numbers, but found a string and an integer in /n * 2"]));
    }

    [TestCase("0.1 + 0.2", "0.3")]
    [TestCase("/x", "0.12345679")]
    [TestCase("1 / 3", "0.3333333333333333")]
    [TestCase("1 / 0", "\"Infinity\"")]
    public void FractionHasTheDigitsOfItsJavaType(string source, string result) =>
        Assert.That(Evaluate(source, """{"x": 0.123456789}"""), Is.EqualTo(result));

    [Test]
    public void NowReadsTheClockOnEachEvent()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000));
        CompiledRule rule =
            RuleCompiler.Compile("now()", OptionsFor(Dialect.DataPrepper) with { TimeProvider = clock });

        clock.Advance(TimeSpan.FromSeconds(1));

        Assert.That(rule.Evaluator(new Context()).AsInt(), Is.EqualTo(1_700_000_001_000));
    }

    [TestCase("/a > 1 and /b/c == /a", """event["a"] event["b"]["c"]""")]
    [TestCase("length(\"/a b\") > 0", """event["a b"]""")]
    [TestCase("""contains(toJsonString(), "/a")""", "event")]
    [TestCase("""hasTags("a") and getMetadata("b") == getEventType()""", "tags metadata event_type")]
    public void KnowsWhatItReads(string source, string paths) =>
        Assert.That(string.Join(' ', Compile(source).Reads), Is.EqualTo(paths));

    [TestCase("twice(/n + 1) * 2", "16")]
    [TestCase("twice(/s)", "null")]
    [TestCase("""describe(/x, "/text", {1, 2}, 1 / 2)""", "\"0.123456789 \\\"/text\\\" [1,2] 0.5\"")]
    [TestCase("length(/s)", "\"hidden\"")]
    [TestCase("nothing() == null and nothing() != /n and nothing() == /absent", "true")]
    public void CallsUsersFunctions(string source, string result) =>
        Assert.That(Evaluate(source, """{"n": 3, "s": "abc", "x": 0.123456789}""", Own), Is.EqualTo(result));

    [TestCase("/a == 0", " or /a == {0}", "true")]
    [TestCase("/f0 == 0", " or /f{0} == {0}", "false")]
    [TestCase("/t", " and /a % 2 == 1", "true")]
    [TestCase("/t", " or /t and /t", "true")]
    [TestCase("0", " + /a", "24995000")]
    [TestCase("0", " + 1", "5000")]
    [TestCase("/t", " == true", "true")]
    [TestCase("/a", "/k", "null")]
    [Category(Categories.Slow)]
    public void LongChainsCompile(string first, string link, string result)
    {
        string source =
            first + string.Concat(Enumerable.Range(1, LongChain).Select(index => link.Replace("{0}", $"{index}")));

        Assert.That(Evaluate(source, """{"a": 4999, "t": true}"""), Is.EqualTo(result));
    }

    [TestCase("not ", "/t", "true")]
    [TestCase("-", "/a", "7")]
    public void LongPrefixesCompile(string prefix, string operand, string result) =>
        Assert.That(
            Evaluate(string.Concat(Enumerable.Repeat(prefix, LongChain)) + operand, """{"a": 7, "t": true}"""),
            Is.EqualTo(result));

    [Test]
    public void AHundredParenthesesCompile() =>
        Assert.That(
            Evaluate(string.Concat(Enumerable.Repeat("(1 + ", 100)) + "/a" + new string(')', 100), """{"a": 1}"""),
            Is.EqualTo("101"));

    private CompiledRule Compile(string source) => Compile(source, Dialect.DataPrepper);

    private string Evaluate(string source, string json, FunctionSet? functions = null)
    {
        CompileOptions options = OptionsFor(Dialect.DataPrepper) with { Functions = functions ?? FunctionSet.Empty };
        return RuleCompiler.Compile(source, options).Evaluator(Context.FromJson(json)).ToString();
    }
}

public static class OwnFunctions
{
    [RuleFunction("twice")]
    public static long Twice(long number) => 2 * number;

    [RuleFunction("describe")]
    public static string Describe(params Value[] values) => string.Join(' ', values);

    [RuleFunction("length")]
    public static string Length(string text) => text.Length > 0 ? "hidden" : "";

    [RuleFunction("nothing")]
    public static string? Nothing() => null;
}
