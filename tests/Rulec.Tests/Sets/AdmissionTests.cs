namespace Rulec.Tests.Sets;

internal sealed class AdmissionTests
{
    [Test]
    public void EveryRuleThatDoesNotBelongIsNamed()
    {
        NamedRule[] rules =
        [
            new("first", "/a == 1", Dialect.DataPrepper),
            new("first", "a == 2", Dialect.Tql),
            new("broken", "/a ==", Dialect.DataPrepper),
            new("edit", "a = 1", Dialect.Tql),
            new("log", """log.body == "x" """, Dialect.Ottl),
            new("trace", "trace.has(db.query)", Dialect.BeTrace),
        ];

        bool compiles = RuleCompiler.TryCompileSet(rules, new(), out RuleSet? set, out IReadOnlyList<Diagnostic> found);

        Assert.That((compiles, set), Is.EqualTo((false, default(RuleSet))));
        Assert.That(found.Select(error => error.FileName), Is.EqualTo(["first", "broken", "edit", "log", "trace"]));
        Assert.That(found.Where(error => error.FileName != "broken").Select(error => error.Message), Is.EqualTo(
        [
            "the set already has a rule named 'first'",
            "the rule 'edit' is made of statements, and a set holds only predicates",
            "the rule 'log' reads the log context, but 'first' reads events",
            "the rule 'trace' reads traces, but 'first' reads events",
        ]));
    }

    [Test]
    public void ContextsThatDoNotNestAreRefused()
    {
        NamedRule[] rules =
            [new("r", """resource.attributes["a"] == 1"""), new("l", "log.body == 1"), new("s", "span.kind == 1")];

        Assert.That(
            () => RuleCompiler.CompileSet(rules, new CompileOptions { Dialect = Dialect.Ottl }),
            Throws.TypeOf<RuleCompilationException>()
                .With.Message.Contains("'s' reads the span context, but 'l' reads the log"));
    }
}
