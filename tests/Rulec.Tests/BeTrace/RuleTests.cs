using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.BeTrace;

internal sealed class RuleTests(Backend backend) : BackendFixture(backend)
{
    private const string Busy = """
        trace.has(a).where(v > 1).where(v != x) and trace.has(a).where(v matches "x.*")
        or trace.has(b).where(v in [1, 2, 3, 4, 5, 6, 7, 8, x]) and trace.count(a) > trace.count(b)
        """;

    private const string BusyClauses = """
        when { a.where(v contains "9" or v matches "9$" or v == "x" or v < "0") or a.where(v > 1.5) }
        always { count(a) == count(b) and b.where(v in [1, 2, 3, 4, 5, 6, 7, 8, x]) }
        """;

    [TestCase("trace.has(a)", "x a", true)]
    [TestCase("not trace.has(a)", "x a", false)]
    [TestCase("trace.has(a).where(v > 1)", "a=1 a=2", true)]
    [TestCase("trace.has(a) or trace.has(b)", "b", true)]
    [TestCase("trace.has(a) and trace.has(b)", "b b a", true)]
    [TestCase("trace.has(a) and not trace.has(b)", "x b", false)]
    [TestCase("trace.count(a) > 2", "a a a", true)]
    [TestCase("trace.count(a) <= 1", "a a", false)]
    [TestCase("trace.count(a) == 2", "a a a", false)]
    [TestCase("trace.count(a) != 0", "a", true)]
    [TestCase("trace.count(a) >= 0", "", true)]
    [TestCase("trace.count(a) > trace.count(b) or trace.has(c)", "b c", true)]
    [TestCase("when { a } always { b }", "b", false)]
    [TestCase("when { a } always { b } never { c }", "c b a", true)]
    public void StopsAtTheSpanThatDecides(string source, string spans, bool expected)
    {
        foreach (string form in new[] { source, Traces.Enlarge(source) })
        {
            Func<Context, bool> predicate = Compile(form).Predicate;
            Context context = Traces.Parse(spans);

            // Reading the null throws, which the second assertion shows by taking the deciding span away.
            context.Trace.Add(null!);
            Assert.That(predicate(context), Is.EqualTo(expected));
            if (context.Trace.Count > 1)
            {
                context.Trace.RemoveAt(context.Trace.Count - 2);
                Assert.Throws<NullReferenceException>(() => predicate(context));
            }
        }
    }

    [Test]
    public void ReadsTheSpansInOneLoop([Values(Busy, BusyClauses)] string source, [Values] bool isLarge)
    {
        AnalyzedRule rule =
            Pipeline.Analyze(isLarge ? Traces.Enlarge(source) : source, OptionsFor(Dialect.BeTrace), out _)!;
        Node[] nodes = [.. rule.Program.Predicate!.Walk()];

        Assert.That(nodes.OfType<While>().Count(), Is.EqualTo(1));
        Assert.That(nodes.OfType<Access>().Count(access => access.Path.Root == "trace.name"), Is.EqualTo(1));
        Assert.That(nodes.Any(node => node.Type == typeof(Runtime.Functions.BeTrace.TraceScan)), Is.EqualTo(isLarge));
    }

    [Test]
    public void CompiledRuleAllocatesNothing([Values(Busy, BusyClauses)] string source, [Values] bool isLarge)
    {
        CompiledRule rule = RuleCompiler.Compile(isLarge ? Traces.Enlarge(source) : source, Dialect.BeTrace);
        Context context = Traces.Parse("""a=1 a=0.5 a=true a a="y" b=9 b="x" a=2 c""");

        Assert.That(Allocation.Of(() => rule.Predicate(context)), Is.Zero);
        Assert.That(Allocation.Of(() => rule.Evaluator(context)), Is.Zero);
    }

    [TestCase("trace.has(a).where(v > 1) and not trace.has(b)", "a=1 c a=2 a=3", new[] { 2, 3 })]
    [TestCase("trace.has(a) and trace.has(b) or trace.has(c)", "a c", new[] { 1 })]
    [TestCase("trace.has(a) and trace.has(a).where(v == 1)", "a=1", new[] { 0 })]
    [TestCase("trace.count(a) > 1", "a b a a", new[] { 0, 2, 3 })]
    [TestCase("trace.count(a) < 2", "b a", new[] { 1 })]
    [TestCase("trace.count(a) != trace.count(b)", "a c b b", new[] { 0, 2, 3 })]
    [TestCase("not trace.has(a)", "b", new int[0])]
    [TestCase("trace.has(a) and trace.has(b)", "a", new int[0])]
    [TestCase("when { a } always { b } never { c }", "a b c", new[] { 0, 2 })]
    [TestCase("when { a } always { b and c }", "a b", new[] { 0 })]
    public void EvaluatorFindsTheCauses(string source, string spans, int[] expected)
    {
        CompiledRule packed = SavedPack.Compile(source, OptionsFor(Dialect.BeTrace), out _)!;
        foreach (CompiledRule rule in new[] { Compile(source), packed })
        {
            Context context = Traces.Parse(spans);
            context.Scratch<TraceScan>().Causes.Add(new());

            rule.Evaluator(context);

            Assert.That(
                context.Scratch<TraceScan>().Causes.Select(span => context.Trace.IndexOf(span)), Is.EqualTo(expected));
        }
    }

    [Test]
    public void ReadsAreNamesAndAttributesByKey([Values] bool isLarge)
    {
        const string Source = "trace.has(a).where(http.route == x).where(n > 1) or trace.has(b).where(n == 0)";

        CompiledRule rule = Compile(isLarge ? Traces.Enlarge(Source) : Source);

        string[] expected = ["trace.name", """trace.attributes["http.route"]""", """trace.attributes["n"]"""];
        Assert.That(rule.Reads.Select(path => path.ToString()), Is.EqualTo(expected));
        Assert.That(rule.Writes, Is.Empty);
    }

    [Test]
    public void CodeGrowsInProportionToTheTerms()
    {
        Assert.That(SizeOf(1000), Is.InRange(9 * SizeOf(100), 11 * SizeOf(100)));

        int SizeOf(int terms) => Pipeline.Analyze(Chain(terms), OptionsFor(Dialect.BeTrace), out _)!
            .Program.Bodies.Sum(body => body.Walk().Count());
    }

    [TestCase("s999=999", true)]
    [TestCase("s0=1 s500=500", true)]
    [TestCase("s0=1 s500=499 s1000=1000", false)]
    public void AThousandTermsRun(string spans, bool expected) =>
        Assert.That(Compile(Chain(1000)).Predicate(Traces.Parse(spans)), Is.EqualTo(expected));

    [Test]
    public void OneContextServesRulesOfDifferentSizes()
    {
        Context context = Traces.Parse("a s7=7");
        CompiledRule[] rules = [Compile("trace.has(b)"), Compile(Chain(40)), Compile("trace.count(a) == 1")];

        Assert.That(
            rules.Concat(rules).Select(rule => rule.Evaluator(context).AsBool()),
            Is.EqualTo([false, true, true, false, true, true]));
    }

    [TestCase("trace.has(", "n", ")", 100)]
    [TestCase("trace.has(a).where(v == ", "n", ")", 100)]
    [TestCase("trace.has(a).where(v == \"/", "n", "\")", 9_999)]
    [TestCase("", "not ", "trace.has(a)", 50)]
    [TestCase("when { (a.where(", "not ", "v)) } always { b }", 49)]
    [TestCase("trace.has(a)//", "é", "", 32_761)]
    public void LimitIsInclusive(string before, string repeated, string after, int most)
    {
        Assert.That(CodesOf(most), Is.Empty);
        Assert.That(CodesOf(most + 1), Is.EqualTo(["RC0002"]));

        IEnumerable<string> CodesOf(int count)
        {
            string source = before + string.Concat(Enumerable.Repeat(repeated, count)) + after;
            RuleCompiler.TryCompile(source, OptionsFor(Dialect.BeTrace), out _, out IReadOnlyList<Diagnostic> found);
            return found.Select(diagnostic => diagnostic.Code);
        }
    }

    private static string Chain(int terms) =>
        string.Join(" or ", Enumerable.Range(0, terms).Select(index => $"trace.has(s{index}).where(v == {index})"));

    private CompiledRule Compile(string source) => Compile(source, Dialect.BeTrace);
}
