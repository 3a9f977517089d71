using Rulec.Tests.Support;

namespace Rulec.Tests.Sets;

internal sealed class SetTests(Engine engine) : SetFixture(engine)
{
    private static readonly CompileOptions Probed = new() { Functions = FunctionSet.Of(typeof(Probes)) };

    [TestCase(Dialect.DataPrepper, """Ran() and /k == "v{0}" """, "\"v7\"")]
    [TestCase(Dialect.DataPrepper, """Ran() and {0} == /k and /same == 1""", "7")]
    [TestCase(Dialect.DataPrepper, """Ran() and /k in {{"v{0}", "w{0}"}}""", "\"w7\"")]
    [TestCase(Dialect.DataPrepper, """Ran() and (/k == {0} or /other == "v{0}")""", "7")]
    [TestCase(Dialect.DataPrepper, """Ran() and startsWith(/k, "v{0}-") and length(/k) > 1""", "\"v7-x\"")]
    [TestCase(Dialect.DataPrepper, """Ran() and /k =~ "v{0}-[a-z]+" """, "\"v7-x\"")]
    [TestCase(Dialect.Tql, """Ran() and same == 1 and k == "v{0}" """, "\"v7\"")]
    [TestCase(Dialect.Tql, """Ran() and k in [{0}, 100{0}]""", "1007")]
    [TestCase(Dialect.Tql, """Ran() and k.starts_with("v{0}-")""", "\"v7-x\"")]
    [TestCase(Dialect.Tql, """Ran() and match_regex(k, "^v{0}-.")""", "\"v7-x\"")]
    [TestCase(Dialect.Ottl, """Ran() and log.attributes["k"] == "v{0}" """, "\"v7\"")]
    [TestCase(Dialect.Ottl, """Ran() and (log.attributes["k"] == {0} or log.body == "v{0}")""", "7")]
    [TestCase(Dialect.Ottl, """Ran() and HasPrefix(log.attributes["k"], "v{0}-")""", "\"v7-x\"")]
    [TestCase(Dialect.Ottl, """Ran() and IsMatch(log.attributes["k"], "^v{0}-.")""", "\"v7-x\"")]
    public void OnlyTheRuleThatCouldMatchRuns(Dialect dialect, string form, string value)
    {
        RuleSet set =
            Compile(Rules(dialect, Enumerable.Range(0, 20).Select(n => string.Format(null, form, n))), Probed);
        var context = Context.FromJson($$"""{"same": 1, "k": {{value}}}""");
        context.Log.Attributes["k"] = context.Event["k"];
        Probes.Calls = 0;

        Assert.That(Matches(set, context), Is.EqualTo([7]));
        Assert.That(Matches(set, "{}"), Is.Empty);
        Assert.That(Probes.Calls, Is.EqualTo(1));
    }

    [Test]
    public void ACommonTestRunsOnceForEachItem()
    {
        RuleSet set = Compile(
            Rules(Dialect.DataPrepper, "Costly(/a/b) and /n > 1", "/n > 2 and Costly(/a/b)", "not Costly(/a/b)"),
            Probed);
        var context = Context.FromJson("""{"a": {"b": 1}, "n": 3}""");
        Probes.Calls = 0;

        Assert.That(Matches(set, context), Is.EqualTo([0, 1]));
        context.Event["a"] = Value.Null;
        Assert.That(Matches(set, context), Is.EqualTo([2]));
        Assert.That(Probes.Calls, Is.EqualTo(2));
    }

    [Test]
    public void EachFailureHasItsOwnPlaceAndLeavesTheOtherRulesAlone()
    {
        RuleSet set = Compile(Rules(Dialect.DataPrepper, "length(/n) > 1", "/n == 5", "\n  length(/n) > 2", "/n > 1"));
        var context = Context.FromJson("""{"n": 5}""");

        Assert.That(Matches(set, context), Is.EqualTo([1, 3]));
        Assert.That(
            context.Errors.Select(error => (error.FileName, error.Line, error.Column, error.RuleText)),
            Is.EqualTo([("r0", 1, 1, "length(/n)"), ("r2", 2, 3, "length(/n)")]));
    }

    [Test]
    public void AShortBufferGetsTheFirstMatches()
    {
        RuleSet set = Compile(Rules(Dialect.Tql, "a > 0", "a == 2", "a == 1", "a in [1, 2]"));
        int[] matches = new int[2];

        Assert.That(set.Match(Context.FromJson("""{"a": 1}"""), matches), Is.EqualTo(3));
        Assert.That(matches, Is.EqualTo([0, 2]));
    }

    [Test]
    public void AnEmptySetMatchesNothing() => Assert.That(Matches(Compile([]), "{}"), Is.Empty);

    [Test]
    public void ASetDescribesItself()
    {
        RuleSet set =
            Compile([new("a", "/x > 1 or /y > 1 and /x > 5", Dialect.DataPrepper), new("b", "z == x", Dialect.Tql)]);

        Assert.That(set.Names, Is.EqualTo(["a", "b"]));
        Assert.That(set.Reads.Select(path => path.Keys[0]), Is.EqualTo(["x", "y", "z"]));
        Assert.That(set.Warnings.Single().ToString(), Does.StartWith("a(1,18): warning RC0501"));
        Assert.That(set.Backend, Is.EqualTo(Engine == Engine.Interpreter ? Backend.Interpreter : Backend.IL));
    }

    [Test]
    public void ASetRunsOnTheInnermostContextOfItsRules()
    {
        string[] sources = ["""resource.attributes["a"] == 1""", """spanevent.name == "x" """, """span.name == "y" """];

        Assert.That(Compile(Rules(Dialect.Ottl, sources)).OttlContext, Is.EqualTo(ItemLevel.SpanEvent));
    }

    [Test]
    public void AFunctionMayMatchAnotherSetOnTheSameContext()
    {
        Probes.Inner = Compile(Rules(Dialect.DataPrepper, "/b > 1", "/b > 100"));
        RuleSet set =
            Compile(Rules(Dialect.DataPrepper, "InnerMatches() and /a < 1", "InnerMatches() and /a < 2"), Probed);

        Assert.That(Matches(set, """{"a": 1, "b": 5}"""), Is.EqualTo([1]));
    }

    [Test]
    [Category(Categories.Slow)]
    public void ThousandsOfRulesMatchOnManyThreadsWithoutAllocating()
    {
        const int Count = 2000;
        IEnumerable<NamedRule> rules = Enumerable.Range(0, Count).Select(n => n % 2 == 0
            ? new NamedRule($"r{n}", $"""/tenant == "t{n / 2}" and /status >= {n}""", Dialect.DataPrepper)
            : new NamedRule($"r{n}", $"""tenant == "t{n / 2}" and status >= {n}""", Dialect.Tql));
        RuleSet set = Compile(rules);

        Parallel.For(0, Count, n => Assert.That(
            Matches(set, $$"""{"tenant": "t{{n / 2}}", "status": {{n}}}"""),
            Is.EqualTo(n % 2 == 0 ? (int[])[n] : [n - 1, n])));

        var context = Context.FromJson("""{"tenant": "t7", "status": 500}""");
        int[] matches = new int[Count];
        Assert.That(Allocation.Of(() => set.Match(context, matches)), Is.Zero);
    }

    [Test]
    [Category(Categories.Slow)]
    public void RulesOfManyShapesEachRunTheirOwnCode()
    {
        // The operators spell the rule's number in binary, so no two rules have the same shape.
        int[] bits = [.. Enumerable.Range(0, 10).Select(bit => 1 << bit)];
        string RuleFor(int n) =>
            $"/n == {n}" + string.Concat(bits.Select(bit => $" and /b{bit} {((n & bit) > 0 ? ">" : "<=")} 0"));
        RuleSet set = Compile(Rules(Dialect.DataPrepper, Enumerable.Range(0, 1 << bits.Length).Select(RuleFor)));

        foreach (int n in (int[])[0, 1, 511, 512, 777, 1023])
        {
            string fields = string.Concat(bits.Select(bit => $", \"b{bit}\": {n & bit}"));
            Assert.That(Matches(set, $$"""{"n": {{n}}{{fields}}}"""), Is.EqualTo([n]));
        }
    }
}
