using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>Rules that nest deeply compile or are refused, whatever the limit and the stack.</summary>
internal sealed class NestingTests(Backend backend) : CappedFixture(backend)
{
    // What stands before, what opens a level, the middle, what closes a level, and what stands after.
    private static readonly (string Dialect, string Shape)[] Nestings =
    [
        ("dataprepper", "|(|/a|)| == 1"),
        ("dataprepper", "|(/a + |/a|)|"),
        ("dataprepper", "|not (/b and |/b|)|"),
        ("ottl", "set(log.body, 1) where |not (log.body == 2 or |true|)|"),
        ("ottl", "set(log.body, |[|1|]|)"),
        ("ottl", "set(log.body, |{\"a\":|1|}|)"),
        ("ottl", "set(log.body, |String(|log.body|)|)"),
        ("ottl", "set(log.body, |(log.flags + |1|)|)"),
        ("ottl", "set(log.body, |log.attributes[|log.body|]|)"),
        ("tql", "x = |(a + |a|)|"),
        ("tql", "x = |[|a|]|"),
        ("tql", "x = |{a:|a|}|"),
        ("tql", "x = |not |b||"),
        ("tql", "x = |abs(|a|)|"),
        ("tql", "x = |f\"{|a|}\"|"),
        ("tql", "x = |l.map(v => |a|)|"),
        ("tql", "x = |l[|0|]|"),
        ("tql", "a|||.a| = 1"),
        ("tql", "|if b {\n|x = 1\n|}\n|"),
        ("tql", "|match a { _ => {\n|x = 1\n|}}\n|"),
        ("mtail", "gauge g\n/a/ {\ng = |(g + |1|)|\n}\n"),
        ("mtail", "gauge g\n|/a/ {\n|g = 1\n|}\n|"),
        ("mtail", "gauge g\n|/c/ {\n} else {\n|g = 1\n|}\n|"),
        ("mtail", "text g\n/(a)/ {\ng = |tolower(|$1|)|\n}\n"),
        ("mtail", "gauge g by k\n/a/ {\ng[1] = |g[|1|]|\n}\n"),
        ("mtail", "gauge g\ndef d {\nnext\n}\n|@d {\n|g = 1\n|}\n|"),
        ("mtail", "gauge g\n/|(?:b|a|)?|/ {\ng = 1\n}\n"),
        ("betrace", "|(|trace.has(a)|)|"),
        ("betrace", "|not |trace.has(a)||"),
    ];

    [TestCase(256, 200, new[] { 8, 20, 45, 95, 190, 5000 })]
    [TestCase(1024, 200, new[] { 8, 45, 95, 190, 5000 })]
    [TestCase(256, 10_000, new[] { 8, 300, 1200, 20_000 })]
    [TestCase(4096, 10_000, new[] { 8, 250, 500, 1200, 20_000 })]
    [Category(Categories.Slow)]
    public void NestingIsRefusedBeforeItOverflowsAStack(int stackKibibytes, int limit, int[] depths)
    {
        ValueMap[] cases =
        [
            .. from nesting in Nestings
               from depth in depths
               select Case(nesting.Dialect, Nest(nesting.Shape, depth)),
        ];

        bool[][] compiles = [.. Run(cases, $"ulimit -s {stackKibibytes}", $"--limit nesting={limit}")
            .Select(Compiles).Chunk(depths.Length)];

        Assert.That(Nestings.Where((_, index) => !compiles[index][0] || compiles[index][^1]), Is.Empty);
    }

    [TestCase("dataprepper", "|not (/b and |/b|)|")]
    [TestCase("ottl", "set(log.body, |String(|log.body|)|)")]
    [TestCase("tql", "x = |(a + |a|)|")]
    [TestCase("tql", "|if b {\n|x = 1\n|}\n|")]
    [TestCase("mtail", "gauge g\n|/a/ {\n|g = 1\n|}\n|")]
    [Category(Categories.Slow)]
    public void ARaisedLimitAllowsWhatTheDefaultRefuses(string dialect, string shape)
    {
        ValueMap[] deep = [Case(dialect, Nest(shape, 450))];

        Assert.That(Run(deep, "ulimit -s 8192").Select(Compiles), Is.EqualTo([false]));
        Assert.That(Run(deep, "ulimit -s 8192", "--limit nesting=500").Select(Compiles), Is.EqualTo([true]));
    }

    [TestCase(Dialect.DataPrepper, "|(|/a|)| == 1")]
    [TestCase(Dialect.Ottl, "|(|log.flags|)| == 1")]
    [TestCase(Dialect.Tql, "x = |[|a|]|")]
    [TestCase(Dialect.Tql, "|if b {\n|x = 1\n|}\n|")]
    [TestCase(Dialect.Mtail, "gauge g\n|/a/ {\n|g = 1\n|}\n|")]
    [TestCase(Dialect.BeTrace, "|(|trace.count(a) > 1|)|", 4)]
    public void ALoweredLimitCountsLevels(Dialect dialect, string shape, int deepest = 5)
    {
        CompileOptions options = OptionsFor(dialect) with { Limits = new() { Nesting = 5 } };

        Assert.That(RuleCompiler.TryCompile(Nest(shape, deepest), options, out _, out _));
        RuleCompiler.TryCompile(Nest(shape, deepest + 1), options, out _, out IReadOnlyList<Diagnostic> diagnostics);
        Assert.That(diagnostics.Select(found => found.Message), Is.EqualTo(["the rule is nested too deeply"]));
    }

    private static string Nest(string shape, int depth)
    {
        string[] parts = shape.Split('|');
        return parts[0] + Repeat(parts[1], depth) + parts[2] + Repeat(parts[3], depth) + parts[4];
    }

    private static bool Compiles(ValueMap result) => result["actual"].AsMap()["compiles"].AsBool();
}
