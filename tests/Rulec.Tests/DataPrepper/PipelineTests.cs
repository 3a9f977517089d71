using System.Globalization;
using Rulec.Tests.Support;

namespace Rulec.Tests.DataPrepper;

internal sealed class PipelineTests(Backend backend) : BackendFixture(backend)
{
    private const string Shop = """
        shop:
          processor:
            - drop_events:
                drop_when: "/level == \"debug\""
            - add_entries:
                entries:
                  - key: failed
                    value_expression: '/code >= 500'
          route:
            - failures: '/failed == true'
            - debug: '/level == "debug"'
          sink:
            - stdout:
                routes: [failures, _default]
        """;

    private const string Chain = """
        front:
          route:
            - cart: /app == "cart"
        back:
          source:
            pipeline:
              name: front
          route:
            - failures: /code >= 500
        """;

    private const string Events = """
        {"code":503,"id":123456789012345678901234567890}
        {"level":"debug"}
        {"code":200}
        """;

    [Test]
    public void ProcessorsRunBeforeTheRoutes() =>
        Assert.That(Run(Shop, Events), Is.EqualTo(new CommandResult(0, "[\"failures\"]\n[]\n[]\n", "")));

    [Test]
    public void TheEventsThatAreLeftCanBePrinted()
    {
        const string Expected = """
            {"code":503,"id":123456789012345678901234567890,"failed":true}
            {"code":200,"failed":false}

            """;
        string withoutRoutes = Shop[..Shop.IndexOf("  route:", StringComparison.Ordinal)];

        Assert.That(Run(Shop, Events, "--output", "events"), Is.EqualTo(new CommandResult(0, Expected, "")));
        Assert.That(Run(withoutRoutes, Events), Is.EqualTo(new CommandResult(0, Expected, "")));
        Assert.That(Check(withoutRoutes), Is.EqualTo(new CommandResult(0, "", "")));
    }

    [Test]
    public void CheckCompilesEveryPipeline()
    {
        Assert.That(Check(Chain), Is.EqualTo(new CommandResult(0, "", "")));
        Assert.That(Check(Chain + " +").Error, Does.Contain("yaml(9,31): error"));
    }

    [Test]
    public void APipelineThatFeedsTheChosenOneIsNamed() =>
        Assert.That(Run(Chain, "{}", "--pipeline", "back").Error, Does.Contain("the pipeline 'front' is not run"));

    [TestCase("processor", "drop_events: { drop_when: 'lenght(/a) > 1' }", 34)]
    [TestCase("processor", "truncate: { entries: [{ truncate_when: 'lenght(/a) > 1' }] }", 47)]
    [TestCase("sink", "opensearch: { actions: [{ when: 'lenght(/a) > 1' }] }", 40)]
    [TestCase("sink", "opensearch: { index: 'a-${lenght(/a)}' }", 33)]
    public void CheckFindsAnExpressionAnywhere(string section, string plugin, int column)
    {
        CommandResult result = Check($"shop:\n  {section}:\n    - {plugin}");

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.Contain($"yaml(3,{column}): error RC0202"));
    }

    [Test]
    public void ASecretIsNoFormatString() => Assert.That(
        Check("shop:\n  sink:\n    - opensearch: { hosts: ['${{aws_secrets:a:b}}'], password: 'a${' }"),
        Is.EqualTo(new CommandResult(0, "", "")));

    [Test]
    public void AnUnknownRouteOfASinkIsAnError() => Assert.That(
        Check(Shop.Replace("[failures,", "[failure,", StringComparison.Ordinal)).Error,
        Does.Contain("error RC0201: no route is named 'failure'").And.Contain("did you mean 'failures'?"));

    [TestCase("lowercase_string: { with_keys: [a] }", "'lowercase_string' is skipped")]
    [TestCase("add_entries: { entries: [{ key: b, value: 1, iterate_on: a }] }", "the option 'iterate_on'")]
    [TestCase("add_entries: { entries: [{ key: b, format: '${length(/a)}' }] }", "takes only keys")]
    [TestCase("grok: { match: { a: ['%{ELB_ACCESS_LOG}'] } }", "no pattern named 'ELB_ACCESS_LOG'")]
    [TestCase("date: { match: [{ key: a, patterns: [HH z] }] }", "cannot read a date by 'z'")]
    public void WhatIsSkippedIsNamed(string processor, string warning)
    {
        CommandResult result = Run($"shop:\n  processor:\n    - {processor}", """{"a":"A"}""");

        Assert.That((result.Status, result.Output), Is.EqualTo((0, "{\"a\":\"A\"}\n")));
        Assert.That(result.Error, Does.Contain("warning RC0402").And.Contain(warning));
    }

    [Test]
    public void AnExplanationOfRoutesSaysThatProcessorsAreLeftOut() => Assert.That(
        CommandLine.RulecOnRule("explain", "pipeline.yaml", Shop, "").Error, Does.Contain("only the routes are used"));

    [TestCase("getEventType() == \"LOG\"", "--event-type", "LOG")]
    [TestCase("hasTags(\"edge\")", "--tag", "edge")]
    [TestCase("getMetadata(\"s3/size\") == 5", "--metadata", "s3/size=5")]
    [TestCase("getMetadata(\"key\") == \"a=b\"", "--metadata", "key=a=b")]
    public void OptionsSetWhatJsonCannotHold(string condition, string option, string value)
    {
        string routes = $"route:\n  - yes: '{condition}'";
        CommandResult unset = Run(routes, "{}");

        Assert.That(Run(routes, "{}", option, value), Is.EqualTo(new CommandResult(0, "[\"yes\"]\n", "")));
        Assert.That(unset.Output, Is.EqualTo("[]\n"));
        Assert.That(unset.Error, Does.StartWith("warning:").And.Contain(option));
        Assert.That(
            CommandLine.RulecOnRule("run", "rule.dataprepper", condition, "{}", option, value),
            Is.EqualTo(new CommandResult(0, "{}\n", "")));
    }

    [Test]
    public void ADateWithoutAYearTakesTheGivenOne()
    {
        const string Yaml = "shop:\n  processor:\n    - date: { match: [{ key: t, patterns: [MMM d] }] }";

        Assert.That(
            Run(Yaml, """{"t":"Feb 3"}""", "--year", "2020").Output,
            Does.Contain("\"@timestamp\":\"2020-02-03T00:00:00.000Z\""));
    }

    [Test]
    public void TheTimeOfReceiptIsThatOfTheClock()
    {
        const string Yaml = "a:\n  processor:\n    - date: { from_time_received: true, output_format: epoch_second }";
        var context = new Context();
        long before = DateTimeOffset.UtcNow.ToUnixTimeSeconds();

        Compile(Yaml, Dialect.DataPrepper).Mutator(context);

        long received = long.Parse(context.Event["@timestamp"].AsString(), CultureInfo.InvariantCulture);
        Assert.That(received, Is.InRange(before, DateTimeOffset.UtcNow.ToUnixTimeSeconds()));
    }

    [Test]
    public void AnEventCannotGrowWithoutBound()
    {
        IEnumerable<string> copies = Enumerable.Range(0, 40).Select(step => $"{{ from_key: a, to_key: a/k{step} }}");
        string yaml = $"shop:\n  processor:\n    - copy_values: {{ entries: [{string.Join(", ", copies)}] }}";
        CompileOptions options = OptionsFor(Dialect.DataPrepper) with { Limits = new() { ValueBytes = 10_000 } };
        var context = Context.FromJson("""{"a":{}}""");

        RuleCompiler.Compile(yaml, options).Mutator(context);

        Assert.That(context.Errors.Single().Message, Does.Match("too large|too much data"));
    }

    [TestCase("logs-${/app}-${app}", "logs-cart-cart")]
    [TestCase("${/absent}${/n + 1} ${/list}", "2 [1, a]")]
    [TestCase("%{yyyy} $5", "%{yyyy} $5")]
    [TestCase("${absent}", null)]
    public void AFormatStringGivesText(string format, string? expected)
    {
        var context = Context.FromJson("""{"app": "cart", "n": 1, "list": [1, "a"]}""");

        Value text = RuleCompiler.CompileFormatString(format, new() { Backend = Backend }).Evaluator(context);

        Assert.That((text.Reference as string, context.ErrorCount), Is.EqualTo((expected, expected is null ? 1L : 0L)));
    }

    [Test]
    public void AFormatStringMustBeClosed() =>
        Assert.That(() => RuleCompiler.CompileFormatString("a-${/b"), Throws.TypeOf<RuleCompilationException>());

    [Test]
    public void AFormatStringRunsFromAFile() => Assert.That(
        CommandLine.RulecOnRule("run", "index", "logs-${/app}\n", """{"app":"cart"}""", "--values", "--format-string"),
        Is.EqualTo(new CommandResult(0, "\"logs-cart\"\n", "")));

    [TestCase(@"^\\d+\$", 2)]
    [TestCase(@"a\\.b", 1)]
    [TestCase(@"^\d+\.\$\d$", 0)]
    [TestCase(@"C:\\data\\.*", 0)]
    public void EscapesThatWereMeantForTheStringGetAWarning(string pattern, int count) =>
        Assert.That(Compile($"/code =~ \"{pattern}\"", Dialect.DataPrepper).Warnings, Has.Count.EqualTo(count));

    private static CommandResult Check(string yaml) => CommandLine.RulecOnRule("check", "pipeline.yaml", yaml, "");

    private CommandResult Run(string yaml, string events, params string[] options) =>
        CommandLine.RulecOnRule("run", "pipeline.yaml", yaml, events, ["--backend", BackendName, .. options]);
}
