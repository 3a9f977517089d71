using System.Text.Json.Serialization;
using Rulec.Compiling;
using Rulec.Sets;
using Rulec.Telemetry;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

public sealed record Note([property: JsonPropertyName("text")] string Text);

internal sealed class StepTests(Backend backend) : BackendFixture(backend)
{
    private const string TooManySteps = "the rule takes too many steps";
    private const string Rereading = """s.replace_regex("a*b|a", "x") != "" """;
    private const long FewSteps = 1_000_000;

    private static readonly string ManyAs = new('a', 100_000);

    public static IEnumerable<TestCaseData> CostlyRules =>
    [
        new(Dialect.Tql, Rereading),
        new(Dialect.Tql, """x = "".pad_end(100000, "a").replace_regex("a*b|a", t).length_bytes()"""),
        new(Dialect.Tql, "n = xs.count_if(a => xs.count_if(b => a < b) < 0)"),
        new(Dialect.Tql, "n = xs.count_if(a => s.to_upper() == t)"),
        new(Dialect.Tql, "n = xs.count_if(a => xs == xs)"),
        new(Dialect.Tql, "n = xs.sort(cmp=(a, b) => s.match_regex(\"a+c\"))"),
        new(Dialect.Tql, "unroll xs\nwhere s.is_alpha()"),
        new(Dialect.Tql, "x = t.repeat(20000).split(t.repeat(9000) + \"b\")"),
        new(Dialect.Tql, "x = s.parse_kv(field_split=\"a*b|a\")"),
        new(Dialect.Tql, "x = s.match_regex(t + \"{1000}b\")"),
        new(Dialect.Ottl, """replace_pattern(log.body, "a*b|a", "x")"""),
        new(Dialect.Ottl, """replace_all_patterns(log.attributes, "value", "a*b|a", "x")"""),
        new(Dialect.Ottl, """replace_pattern(log.body, "aaaaaaaaaa", "x", SHA256)"""),
        new(Dialect.Ottl, """set(log.body, ParseJSON(log.body))"""),
        new(Dialect.Mtail, "text t\n/^(.*)$/ {\nt = subst(/a*b|a/, \"x\", $1)\n}\n"),
        new(Dialect.Mtail, "counter n\n/(a|b){100}[bc]/ {\nn++\n}\n"),
        new(Dialect.DataPrepper, """/s =~ "(a|b)*a(a|b){100}c" """),
        new(Dialect.DataPrepper, "/s =~ /p"),
        new(Dialect.BeTrace, """trace.has(a).where(s matches ".*(a|b){100}[bc]")"""),
    ];

    [TestCaseSource(nameof(CostlyRules))]
    public void ACostlyRuleStopsAtTheSameStepAsItsPack(Dialect dialect, string source)
    {
        CompileOptions options = Limited(dialect) with { ErrorMode = ErrorMode.Silent };
        Context own = Run(RuleCompiler.Compile(source, options), CreateItem());
        Context packed = Run(SavedPack.Compile(source, options, out _)!, CreateItem());

        Assert.That((own.Errors[^1].Severity, own.Errors[^1].Message), Is.EqualTo((Severity.Error, TooManySteps)));
        Assert.That((packed.StepsLeft, $"{packed.Errors[^1]}"), Is.EqualTo((own.StepsLeft, $"{own.Errors[^1]}")));
    }

    [TestCase(ErrorMode.Ignore, "\"a*b|a\", \"x\"")]
    [TestCase(ErrorMode.Silent, "\"a*b|a\", \"x\"")]
    [TestCase(ErrorMode.Silent, "\"aaaaaaaaaa\", \"x\", SHA256")]
    public void NoErrorModeLetsTheRuleGoOn(ErrorMode mode, string arguments)
    {
        string source = $"replace_pattern(log.body, {arguments})\nset(log.severity_text, \"reached\")";

        Context item = Run(RuleCompiler.Compile(source, Limited(Dialect.Ottl) with { ErrorMode = mode }), CreateItem());

        Assert.That((item.HasFailed, item.Log.SeverityText), Is.EqualTo((true, "")));
    }

    [TestCase("")]
    [TestCase("unroll xs\n")]
    public void AStoppedPipelineGivesNoEventAndTheNextHasAFreshBudget(string start)
    {
        CompiledRule rule = RuleCompiler.Compile($"{start}y = {Rereading}", Limited(Dialect.Tql));
        Context context = CreateItem();
        ValueMap input = context.Event;

        rule.Mutator(context);
        Assert.That((context.Outputs.Length, context.Errors[0].Span.Text), Is.EqualTo((0, Rereading[..^7])));
        Assert.That(context.Event, Is.SameAs(input));

        context.LoadJson("""{"s":"aa","xs":[1]}""");
        rule.Mutator(context);
        Assert.That((context.Outputs.Length, context.ErrorCount), Is.EqualTo((1, 0)));
    }

    [TestCase("""x = "".pad_end(1000000, "a").replace_regex("a*b|a", "x").length_bytes()""")]
    [TestCase("""let $x = (now().string() + "".pad_end(100000, "a")).replace_regex("a*b|a", "x")""" + "\nx = $x")]
    public void ACostlyConstantDoesNotCompile(string source)
    {
        RuleCompiler.TryCompile(source, Limited(Dialect.Tql), out _, out IReadOnlyList<Diagnostic> diagnostics);

        Assert.That(
            diagnostics.Select(diagnostic => (diagnostic.Code, diagnostic.Message)),
            Is.EqualTo([("RC0002", "the constants of this rule take too many steps")]));
    }

    [Test]
    public void ACostlyCallOfLiteralsIsLeftToTheBudgetOfAnItem()
    {
        string source = $"""IsMatch("{ManyAs}", "(.?){"{500}"}[bc]")""";
        CompileOptions options = Limited(Dialect.Ottl) with { OttlContext = ItemLevel.Log };

        Context item = Run(RuleCompiler.Compile(source, options), CreateItem());

        Assert.That(item.Errors[0].Message, Is.EqualTo(TooManySteps));
    }

    [Test]
    public void EachRuleOfASetHasItsOwnBudget()
    {
        RuleSet set = RuleCompiler.CompileSet(
            [new NamedRule("slow", Rereading), new NamedRule("quick", """t.match_regex("a")""")], Limited(Dialect.Tql));
        Context item = CreateItem();
        int[] matches = new int[2];

        Assert.That(matches[..set.Match(item, matches)], Is.EqualTo([1]));
        Assert.That(
            item.Errors.Select(error => (error.Message, error.Span.Text)), Is.EqualTo([(TooManySteps, Rereading)]));
    }

    [Test]
    public void TheRulesOfASetHaveTheSameLimits()
    {
        SetEntry With(long steps) => SetEntry.Of(new NamedRule($"{steps}", "a > 1"), Limited(Dialect.Tql, steps));

        SetPipeline.Analyze([With(steps: 1), With(steps: 2)], out IReadOnlyList<Diagnostic> diagnostics);

        Assert.That(diagnostics.Single().Message, Does.Contain("'2' has other limits"));
    }

    [Test]
    public void ATypedRuleHasABudgetThoughItHasNoContext()
    {
        Func<Note, bool> matches =
            RuleCompiler.Compile<Note>("""/text =~ ".*(a|b){100}" """, Limited(Dialect.DataPrepper)).Predicate;

        Assert.That((matches(new Note(ManyAs)), matches(new Note(ManyAs[..100]))), Is.EqualTo((false, true)));
    }

    [Test]
    public void EachItemOfARequestHasItsOwnBudget()
    {
        const string File = """transform: {log_statements: ['set(log.body, SHA256(log.body))']}""";
        IEnumerable<string> logs = Enumerable.Repeat("""{"body":{"stringValue":"a"}}""", 5000);
        var request = OtlpRequest.FromJson(
            $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{string.Join(',', logs)}}]}]}]}""");
        CompileOptions options =
            OptionsFor(Dialect.Ottl) with { Limits = new() { Steps = 10_000, ValueBytes = 10_000 } };
        var context = new Context();

        request.Apply(RuleCompiler.Compile(File, options), context);

        Assert.That(context.Errors, Is.Empty);
        Assert.That(request.Resources[0].Scopes[0].Logs[^1].Body.AsString(), Does.StartWith("ca978112"));
    }

    [Test]
    public void EachSpanOfATraceHasItsOwnBudget()
    {
        var span = new SpanData { Name = "a", Attributes = { ["s"] = "some words" } };
        var context = new Context { Trace = [.. Enumerable.Repeat(span, 100_000)] };

        Run(RuleCompiler.Compile("""trace.has(a).where(s matches "\\w+ \\d")""", Limited(Dialect.BeTrace)), context);

        Assert.That(context.Errors, Is.Empty);
    }

    [TestCase(Dialect.Tql, """x = s.replace_regex(r"\b\w+=\d+", "x").split_regex(r"\s+").count_if(w => w == "x")""")]
    [TestCase(Dialect.Ottl, """replace_pattern(log.body, "id=.*? ", "*")""")]
    [TestCase(Dialect.Mtail, "counter n\n/(\\w+) (\\w+)=(\\d+) .* (\\S+) $/ {\nn++\n}\n")]
    public void ALongLineIsWithinTheDefault(Dialect dialect, string source)
    {
        Context item = CreateItem(string.Concat(Enumerable.Repeat("some words and id=12345 ", 100_000)));

        Assert.That(Run(Compile(source, dialect), item).Errors, Is.Empty);
    }

    [TestCase(Dialect.DataPrepper, """/a + /b > 3 and /c == /d and contains(/e, "x")""")]
    [TestCase(Dialect.Tql, """a * 2 < b and c == d and e.starts_with("x")""")]
    [TestCase(Dialect.Ottl, """set(log.attributes["a"], 1) where log.body == log.attributes["b"]""")]
    [TestCase(Dialect.BeTrace, "trace.has(a).where(n > 3)")]
    public void ARuleThatOnlyReadsComparesAndCalculatesHasNoBudget(Dialect dialect, string source) => Assert.That(
        Pipeline.Analyze(source, OptionsFor(dialect), out _)!.Program.Bodies.Select(body => $"{body}"),
        Has.None.Match(@"\b(Search)?Budget\."));

    [Test]
    public void ACancelledTokenStopsARuleThatHasNoLimit()
    {
        CompiledRule rule = RuleCompiler.Compile(Rereading, Limited(Dialect.Tql, long.MaxValue));
        using var source = new CancellationTokenSource();
        Context context = CreateItem(new string('a', 10_000_000));
        context.CancellationToken = source.Token;

        source.CancelAfter(TimeSpan.FromMilliseconds(20));
        Assert.That(rule.Predicate(context), Is.False);
        Assert.That(context.Errors[0].Message, Is.EqualTo("the rule was cancelled"));

        context.LoadJson("""{"s":"a"}""");
        Assert.That(rule.Predicate(context), Is.False);
        context.CancellationToken = default;
        Assert.That(rule.Predicate(context), Is.True);
    }

    [Test]
    public void ARuleWithoutABudgetIgnoresWhatAnotherHasLeft()
    {
        const string Source = """replace_pattern(log.body, "a", "bb")""";
        var source = Pipeline.Read(Source, "");
        AnalyzedRule unmetered = Pipeline.Optimize(Pipeline.Translate(source, OptionsFor(Dialect.Ottl)), source);
        Context item = Run(RuleCompiler.Compile(Source, Limited(Dialect.Ottl)), CreateItem());
        Assert.That(item.HasFailed);

        item.ClearErrors();
        Run(new RuleTemplate(unmetered, OptionsFor(Dialect.Ottl)).Instantiate(), item);

        Assert.That((item.ErrorCount, item.Log.Body.AsString().Length), Is.EqualTo((0, 2 * ManyAs.Length)));
    }

    private static Context CreateItem(string? text = null)
    {
        text ??= ManyAs;
        List<Value> numbers = [.. Enumerable.Range(0, 1000).Select(number => (Value)number)];
        return new Context
        {
            Event = { ["s"] = text, ["t"] = "a", ["xs"] = numbers, ["p"] = "(a|b)*a(a|b){100}c" },
            Line = text.AsMemory(),
            Trace = [new SpanData { Name = "a", Attributes = { ["s"] = text } }],
            Log = { Body = text, Attributes = { ["s"] = text } },
        };
    }

    private static Context Run(CompiledRule rule, Context context)
    {
        if (rule.IsExpression)
        {
            rule.Predicate(context);
        }
        else
        {
            rule.Mutator(context);
        }

        return context;
    }

    private CompileOptions Limited(Dialect dialect, long steps = FewSteps) =>
        OptionsFor(dialect) with { Limits = new() { Steps = steps } };
}
