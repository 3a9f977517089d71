namespace Rulec.Benchmarks.Races;

/// <summary>Compiling a rule of one statement in each dialect, in a process that has compiled others.</summary>
internal static class CompileRaces
{
    public const string Compile = "`Compile`";
    public const string CompileAndRun = "with the JIT and a first run";
    public const string HitByText = "cache hit: text alone";
    public const string HitByDialect = "with a dialect";
    public const string HitByOptions = "with options";

    public static readonly string[] Hits = [HitByText, HitByDialect, HitByOptions];

    // Each fits only its own dialect, so that the overload without one takes it too.
    private static readonly (Dialect Dialect, string Source)[] Rules =
    [
        (Dialect.BeTrace, "trace.has(payment.charge).where(amount > 1000) and not trace.has(fraud.check)"),
        (Dialect.DataPrepper, """/status >= 500 and /method == "POST" """),
        (Dialect.Mtail, "counter errors_total\n/ERROR/ {\n  errors_total++\n}\n"),
        (Dialect.Ottl, """set(log.attributes["env"], "prod") where log.attributes["http.method"] == "POST" """),
        (Dialect.Tql, """where status >= 500 and method == "POST" """),
    ];

    public static IEnumerable<Race> All => Rules.Select(rule => new Race(
        RaceKind.Compile,
        $"compile {rule.Dialect.ToString().ToLowerInvariant()}",
        () => Enter(rule.Dialect, rule.Source)));

    private static Entrant[] Enter(Dialect dialect, string source)
    {
        var options = new CompileOptions { Dialect = dialect };

        // A rule that is compiled with a resolver is never cached.
        CompileOptions uncached = options with { EnvironmentResolver = static _ => null };
        return
        [
            Enter(Compile, () => RuleCompiler.Compile(source, uncached)),
            Enter(CompileAndRun, () => RunOnce(RuleCompiler.Compile(source, uncached))),
            Enter(HitByText, () => RuleCompiler.Compile(source)),
            Enter(HitByDialect, () => RuleCompiler.Compile(source, dialect)),
            Enter(HitByOptions, () => RuleCompiler.Compile(source, options)),
        ];
    }

    private static Entrant Enter(string name, Func<CompiledRule> compile)
    {
        CompiledRule rule = compile();
        return new Entrant(name, () => compile(), Operations: 1, $"{rule.Dialect} {string.Join(' ', rule.Reads)}");
    }

    private static CompiledRule RunOnce(CompiledRule rule)
    {
        var context = new Context();
        if (rule.IsExpression)
        {
            rule.Predicate(context);
        }
        else
        {
            rule.Mutator(context);
        }

        return rule;
    }
}
