using System.Runtime.CompilerServices;
using Rulec.Compiling;
using Rulec.Tests.Support;

namespace Rulec.Tests.Api;

internal sealed class CompilerTests(Backend backend) : BackendFixture(backend)
{
    private const string CountLines = "counter lines\n/$/ {\n  lines++\n}\n";

    [TestCase("/status >= 500", Dialect.DataPrepper)]
    [TestCase(CountLines, Dialect.Mtail)]
    public void RecognisesTheDialect(string source, Dialect expected)
    {
        CompiledRule rule = RuleCompiler.Compile(source, new CompileOptions { Backend = Backend });

        Assert.That((rule.Dialect, rule.Backend, rule.Source), Is.EqualTo((expected, Backend, source)));
    }

    [Test]
    public void TextThatFitsNoDialectGetsTheErrorsOfTheNearest()
    {
        bool compiled =
            RuleCompiler.TryCompile("/status >= 500 and lenght(/name) > 1", out _, out IReadOnlyList<Diagnostic> found);

        Assert.That(compiled, Is.False);
        Assert.That(found.Select(diagnostic => diagnostic.Code), Is.EqualTo(new[] { "RC0001", "RC0202" }));
        Assert.That(found[0].Message, Does.EndWith("as dataprepper"));
    }

    [Test]
    public void TheExceptionShowsEachErrorInPlace()
    {
        CompileOptions options = OptionsFor(Dialect.DataPrepper) with { FileName = "names.dataprepper" };

        var thrown =
            Assert.Throws<RuleCompilationException>(() => RuleCompiler.Compile("true and\n\tlenght(/a) > 1", options));

        Assert.That(thrown?.Message, Is.EqualTo(
            "names.dataprepper(2,2): error RC0202: unknown function 'lenght'\n"
            + "  2 | \tlenght(/a) > 1\n"
            + "    | \t^^^^^^\n"
            + "  help: did you mean 'length'?"));
    }

    [Test]
    public void DeepNestingIsRefused()
    {
        string source = new string('(', 100_000) + "1" + new string(')', 100_000);

        RuleCompiler.TryCompile(source, OptionsFor(Dialect.DataPrepper), out _, out IReadOnlyList<Diagnostic> found);

        Assert.That(found.Select(diagnostic => diagnostic.Code), Is.EqualTo(new[] { "RC0002" }));
    }

    [Test]
    public void TheWrongKindOfDelegateSaysWhichToUse()
    {
        Assert.That(
            () => Compile(CountLines, Dialect.Mtail).Predicate,
            Throws.InvalidOperationException.With.Message.Contain("Mutator"));
        Assert.That(
            () => Compile("true", Dialect.DataPrepper).Mutator,
            Throws.InvalidOperationException.With.Message.Contain("Predicate"));
    }

    [Test]
    public void ConstantsAreFoldedAndTypesInferred()
    {
        AnalyzedRule rule = Pipeline.Analyze("/size > 4 * 1024", OptionsFor(Dialect.DataPrepper), out _)!;

        Assert.That(
            rule.Program.Predicate!.ToString(),
            Does.Contain("4096 : int").And.Not.Contain("1024").And.Not.Contain("box"));
        Assert.That(rule.Description.Reads.Select(path => path.ToString()), Is.EqualTo(new[] { """event["size"]""" }));
    }

    [Test]
    public void TheCacheKeepsWhatIsUsedAndLetsTheRestBeCollected()
    {
        var cache = new RuleCache(maxRules: 4);
        CompileOptions options = OptionsFor(Dialect.DataPrepper);
        WeakReference unused = AddAndRun(cache, "/unused == 1", options);
        WeakReference used = AddAndRun(cache, "/used == 1", options);

        for (int number = 0; number < 20; number++)
        {
            AddAndRun(cache, $"/other == {number}", options);
            Assert.That(cache.Find("/used == 1", options with { }), Is.Not.Null);
        }

        GC.Collect();
        Assert.That((used.IsAlive, unused.IsAlive), Is.EqualTo((true, false)));
        Assert.That(cache.Find("/used == 1", options with { FileName = "another" }), Is.Null);
    }

    // Alone, since other tests could push the rule out of the shared cache.
    [Test]
    [NonParallelizable]
    public void OnlyARuleWithoutStateIsShared()
    {
        Assert.That(
            Compile("/a == 1", Dialect.DataPrepper).Predicate,
            Is.SameAs(Compile("/a == 1", Dialect.DataPrepper).Predicate));
        Assert.That(
            Compile(CountLines, Dialect.Mtail).Metrics, Is.Not.SameAs(Compile(CountLines, Dialect.Mtail).Metrics));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference AddAndRun(RuleCache cache, string source, CompileOptions options)
    {
        var template = new RuleTemplate(Pipeline.Analyze(source, options, out _)!, options);
        Func<Context, bool> predicate = cache.Add(source, options, template).Instantiate().Predicate;
        predicate(new Context());
        return new WeakReference(predicate);
    }
}
