using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

/// <summary>Long rules work, and those that grow without bound end in a diagnostic or a warning.</summary>
internal sealed class LimitTests(Backend backend) : BackendFixture(backend)
{
    private const int Many = 2000;

    [TestCase("r = n == 0", " or n == #", "", "true")]
    [TestCase("where n == 0", " or n == #", "\nr = 1", "1")]
    [TestCase("r = n", " + 1", "", "4000")]
    [TestCase("r = n", ".otherwise(#)", "", "2000")]
    [TestCase("r = 0 if n == 0", " else # if n == #", "", "2000")]
    [TestCase("if n == 0 {}", " else if n == # { r = # }", "", "2000")]
    [TestCase("match n {", " # => { r = # }", " _ => {} }", "2000")]
    [TestCase("let $v = [0]", "\nlet $v = [$v[0] + 1]", "\nr = $v", "[2000]")]
    [Category(Categories.Slow)]
    public void LongChainsAreFlat(string start, string link, string end, string result)
    {
        var context = Context.FromJson($$"""{"n": {{Many}}}""");

        Compile(start + Repeat(link, Many) + end, Dialect.Tql).Mutator(context);

        Assert.That((context.Outputs[0]["r"].ToString(), context.ErrorCount), Is.EqualTo((result, 0)));
    }

    [TestCase("""{"r": {"n": 70}}""", true, 0)]
    [TestCase("""{"r": {"n": 70.0}}""", true, 0)]
    [TestCase("""{"r": {"n": 0}}""", false, 0)]
    [TestCase("""{"r": {"n": "70"}}""", false, 100)]
    [TestCase("""{"r": {}}""", false, 100)]
    [TestCase("""{"r": null}""", false, 0)]
    public void LongConditionAnswersAndWarnsAsAShortOneWould(string json, bool holds, int warnings)
    {
        var context = Context.FromJson(json);

        bool answer = Compile("absent? == 1" + Repeat(" or r.n == #", 100), Dialect.Tql).Predicate(context);

        Assert.That((answer, context.ErrorCount), Is.EqualTo((holds, warnings)));
    }

    [Test]
    public void ForksAddNoDepth() => Assert.That(WarningsOf(Repeat("xs = [#]\nunroll xs\n", 500)), Is.Empty);

    [TestCase("r = ", "(")]
    [TestCase("r = ", "[")]
    [TestCase("r = ", "{a: ")]
    [TestCase("r = ", "f\"{")]
    [TestCase("r = ", "-")]
    [TestCase("where ", "not ")]
    [TestCase("r = 1", " if c")]
    [TestCase("r = ", "xs.map(x => ")]
    [TestCase("", "if c { ")]
    public void DeepNestingIsAnError(string start, string opening) =>
        Assert.That(
            ErrorsOf(start + Repeat(opening, 5000)), Is.Not.Empty.And.All.EqualTo("the rule is nested too deeply"));

    [TestCase("let $v = [1]", "\nlet $v = [$v, $v]")]
    [TestCase("let $v = \"ab\"", "\nlet $v = $v + $v")]
    public void DoublingConstantsAreAnError(string start, string doubling) =>
        Assert.That(ErrorsOf(start + Repeat(doubling, 100)), Is.EqualTo(["the constants of this rule are too large"]));

    [TestCase("this = {a: this}\n", 300, "the value is nested too deeply")]
    [TestCase("r.r = move r\n", 300, "the value is nested too deeply")]
    [TestCase("this = {s: s, a: this, b: this}\n", 40, "the rule builds too much data")]
    [TestCase("s = s + s\n", 60, "the result may have at most 67108864 characters")]
    [TestCase("s = f\"{s}{s}\"\n", 60, "the rule builds too much data")]
    [TestCase("xs = [0, 1]\nunroll xs\n", 40, "the rule builds too much data")]
    [Category(Categories.Slow)]
    public void GrowthEndsInAWarning(string statement, int count, string warning) =>
        Assert.That(WarningsOf(Repeat(statement, count)), Does.Contain(warning));

    [Test]
    public void ValuesOfTheStartAreComputedOnce() =>
        Assert.That(WarningsOf($"let $v = now(){Repeat("\nlet $v = $v + ($v - $v)", 90)}\nr = $v"), Is.Empty);

    [Test]
    public void NestedLambdasEndInAWarning() => Assert.That(
        WarningsOf($"r = {Repeat("xs.map(x => ", 30)}s{Repeat(")", 30)}"), Does.Contain(
            "the rule builds too much data"));

    [Test]
    public void EachEventHasItsOwnBudget()
    {
        Action<Context> run = Compile("copy = s", Dialect.Tql).Mutator;
        var context = new Context { Event = { ["s"] = new string('x', 1_000_000) } };

        for (int count = 0; count < 1000; count++)
        {
            run(context);
        }

        Assert.That(context.ErrorCount, Is.Zero);
    }

    private static string Repeat(string text, int count) =>
        string.Concat(
            Enumerable.Range(1, count).Select(number => text.Replace("#", $"{number}", StringComparison.Ordinal)));

    private IEnumerable<string> ErrorsOf(string source)
    {
        RuleCompiler.TryCompile(source, OptionsFor(Dialect.Tql), out _, out IReadOnlyList<Diagnostic> diagnostics);
        return diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).Select(
            diagnostic => diagnostic.Message);
    }

    private IEnumerable<string> WarningsOf(string source)
    {
        // The long string uses up the budget in few steps.
        var context = Context.FromJson($$"""{"r": {}, "xs": [1, 2, 3], "s": "{{new string('x', 100_000)}}"}""");
        Compile(source, Dialect.Tql).Mutator(context);
        return context.Errors.Select(error => error.Message);
    }
}
