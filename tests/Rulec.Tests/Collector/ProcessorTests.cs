using Rulec.Telemetry;
using Rulec.Tests.Support;

namespace Rulec.Tests.Collector;

internal sealed class ProcessorTests(Backend backend) : CollectorFixture(backend)
{
    private const string Appenders = """
        processors:
          transform/1: {log_statements: ['set(log.body, Concat([log.body, "1"], ""))']}
          transform/2: {log_statements: ['set(log.body, Concat([log.body, "2"], ""))']}

        """;

    [TestCase("", null, "a12")]
    [TestCase("service: {pipelines: {logs: {processors: [transform/2, transform/1]}}}", null, "a21")]
    [TestCase("service: {pipelines: {traces: {processors: [transform/1]}}}", null, "a")]
    [TestCase(
        "service: {pipelines: {logs/x: {}, logs/y: {processors: [transform/2]}, logs: {processors: [transform/1]}}}",
        null,
        "a2")]
    [TestCase(
        "service: {pipelines: {logs/y: {processors: [transform/2]}, logs: {processors: [transform/1]}}}",
        "logs",
        "a1")]
    public void ProcessorsRunInThePipelinesOrderOrElseTheFiles(string service, string? pipeline, string body) =>
        Assert.That(Run(Appenders + service, Logs("a"), Options with { Pipeline = pipeline }), Is.EqualTo(Logs(body)));

    [Test]
    public void AGroupRunsOnEveryItemBeforeTheNextGroupDoes()
    {
        const string Yaml = """
            transform:
              log_statements:
                - statements: ['set(resource.attributes["last"], log.body)']
                - context: log
                  conditions: [body == "a", body == "b"]
                  statements: ['set(body, resource.attributes["last"])']
                - context: RESOURCE
                  statements: ['delete_key(attributes, "last")']
            """;

        Assert.That(Run(Yaml, Logs("a", "b", "c", "d")), Is.EqualTo(Logs("d", "d", "c", "d")));
    }

    [Test]
    public void TheCacheIsSharedByTheStatementsOfOneGroupOnOneItem()
    {
        const string Yaml = """
            transform/flat:
              log_statements:
                - set(log.cache["k"], "kept") where log.body == "a"
                - set(log.body, log.cache["k"])
            transform/groups:
              log_statements:
                - statements: ['set(log.cache["k"], "lost")']
                - statements: ['set(log.body, log.cache["k"])']
            """;

        Assert.That(Run(Yaml, Logs("a", "b")), Is.EqualTo(Logs("kept", "b")));
    }

    [TestCase("", "", "b", 1)]
    [TestCase("silent", "", "b", 0)]
    [TestCase("propagate", "", null, 1)]
    [TestCase("propagate", "ignore", "b", 1)]
    [TestCase("ignore", "Propagate", null, 1)]
    public void AGroupsErrorModeOverridesTheProcessorsWhichIgnoresByDefault(
        string outer, string inner, string? body, int errors)
    {
        string yaml = $"""
            transform:
              error_mode: {outer}
              log_statements:
                - error_mode: {inner}
                  statements:
                    - set(log.severity_number, log.body)
                    - set(log.body, "b")
            """;

        Assert.That(Run(yaml, Logs("a")), Is.EqualTo(body is null ? null : Logs(body)));
        Assert.That(Context.Errors.Select(error => error.Line), Is.EqualTo(Enumerable.Repeat(6, errors)));
        Assert.That(Context.HasFailed, Is.EqualTo(body is null));
    }

    [Test]
    public void AnErrorPropagatesAfterAFloodOfWarnings()
    {
        const string Yaml = """
            transform/a: {log_statements: ['set(log.flags, log.body)']}
            transform/b: {log_statements: ['set(log.flags, log.body)'], error_mode: propagate}
            """;

        Assert.That(Run(Yaml, Logs([.. Enumerable.Repeat("a", 200)])), Is.Null);
    }

    [TestCase("""logs: {log_record: [body == "a", log.body == "c"]}""")]
    [TestCase("""log_conditions: [log.body == "a", resource.schema_url == "x", log.body == "c"]""")]
    [TestCase("""log_conditions: [{context: log, conditions: [body == "a"]}, {conditions: [log.body == "c"]}]""")]
    [TestCase("""log_conditions: [Len(log.flags) > 0, log.body != "b"]""")]
    public void AFilterDropsWhatAnyConditionMatches(string form) =>
        Assert.That(Run($"filter:\n  {form}", Logs("a", "b", "c")), Is.EqualTo(Logs("b")));

    [TestCase("""log.body == "a" """, """{"schemaUrl":"r","scopeLogs":[{"logRecords":[{}]}]}""")]
    [TestCase(
        """resource.schema_url == "r" """,
        """{"scopeLogs":[{},{"logRecords":[{"body":{"stringValue":"a"}}]}]}""")]
    [TestCase("""scope.name == "" """, null)]
    public void AFilterDropsWhatItLeavesEmpty(string condition, string? left)
    {
        const string Json = """
            {"resourceLogs":[{"scopeLogs":[{},{"logRecords":[{"body":{"stringValue":"a"}}]}]},
            {"schemaUrl":"r","scopeLogs":[{"logRecords":[{}]}]}]}
            """;

        Assert.That(
            Run($"filter: {{log_conditions: [{condition}]}}", Json),
            Is.EqualTo(left is null ? null : $$"""{"resourceLogs":[{{left}}]}"""));
    }

    [Test]
    public void ASpanOutlivesItsEventsButAMetricDoesNotOutliveItsPoints()
    {
        const string Yaml = """
            filter:
              traces: {span: [name == "b"], spanevent: [name == "e"]}
              metric_conditions: [datapoint.value_int == 1]
            """;
        const string One = """{"sum":{"dataPoints":[{"asInt":"1"}]}}""";

        Assert.That(
            Run(Yaml, Spans("""{"name":"a","events":[{"name":"e"}]}""", """{"name":"b"}""")),
            Is.EqualTo(Spans("""{"name":"a","events":[]}""")));
        Assert.That(
            Run(Yaml, Metrics(One, "{}", """{"gauge":{"dataPoints":[{"asInt":"1"},{"asInt":"2"}]}}""")),
            Is.EqualTo(Metrics("{}", """{"gauge":{"dataPoints":[{"asInt":"2"}]}}""")));
    }

    [TestCase("${env:SET}|${SET}", "v|v")]
    [TestCase("${env:UNSET:-d}|${env:SET:-d}|${env:EMPTY:-d}|${env:UNSET}", "d|v||")]
    [TestCase("${env:UNSET:-${env:SET}}|${env:NESTED}", "v|v$")]
    [TestCase("$$1|$1|$${env:SET}|$$${SET}|${", "$1|$1|${env:SET}|$v|${")]
    public void ReferencesAreReplacedFromTheHostsEnvironment(string written, string body)
    {
        var variables = new Dictionary<string, string> { ["SET"] = "v", ["EMPTY"] = "", ["NESTED"] = "${SET}$$" };
        string yaml = $"transform:\n  log_statements:\n  - set(log.body, \"{written}\")";

        Assert.That(
            Run(yaml, Logs(""), Options with { EnvironmentResolver = variables.GetValueOrDefault }),
            Is.EqualTo(Logs(body)));
    }

    [Test]
    public void TheEnvironmentIsReadAgainByEachCompilation()
    {
        const string Yaml = """transform: {log_statements: ['set(log.body, "${V}")']}""";
        string value = "a";
        CompileOptions options = Options with { EnvironmentResolver = _ => value };
        Run(Yaml, Logs(""), options);
        value = "b";

        Assert.That(Run(Yaml, Logs(""), options), Is.EqualTo(Logs("b")));
    }

    [Test]
    public void AnchorsAndMergeKeysWorkAndYamlIsRecognisedWithoutAName()
    {
        const string Yaml = """
            # Twice.
            processors:
              transform/a: &base
                error_mode: propagate
                log_statements: ['set(log.body, Concat([log.body, "x"], ""))']
              transform/b: {<<: *base, error_mode: silent}
            """;

        Assert.That(Run(Yaml, Logs(""), new CompileOptions { Backend = Backend }), Is.EqualTo(Logs("xx")));
    }

    [Test]
    public void OneItemWithoutARequestIsChangedOrDroppedWithNoAllocation()
    {
        const string Yaml = """
            filter:
              trace_conditions: [span.name == "noise", spanevent.name == "noise"]
              log_conditions: [resource.schema_url == ""]
            transform:
              trace_statements: ['set(span.attributes["seen"], span.name)']
            """;
        Action<Context> run = RuleCompiler.Compile(Yaml, Options).Mutator;
        var span = new SpanData();
        var context = new Context { Span = span };
        SpanEventData noise = new() { Name = "noise" };
        bool IsDropped(string name)
        {
            span.Name = name;
            span.Events.Clear();
            span.Events.Add(noise);
            run(context);
            return context.IsDropped;
        }

        Assert.That((IsDropped("noise"), span.Attributes.Count), Is.EqualTo((true, 0)));
        Assert.That(
            (IsDropped("work"), span.Attributes["seen"].AsString(), span.Events.Count), Is.EqualTo((false, "work", 0)));
        Assert.That(Allocation.Of(() => _ = IsDropped("noise") & IsDropped("work")), Is.Zero);

        context.Log = new LogData();
        Assert.That(IsDropped("work"), Is.True);
    }

    [Test]
    public void ReadsAndWritesNameTheirSignal()
    {
        const string Yaml = """
            transform:
              log_statements: ['set(log.body, resource.attributes["a"])']
              trace_statements: ['set(span.name, "x") where resource.attributes["a"] == 1']
            """;
        CompiledRule rule = RuleCompiler.Compile(Yaml, Options);

        Assert.That(
            string.Join(", ", rule.Reads),
            Is.EqualTo("""resource.attributes["a"] (logs), resource.attributes["a"] (traces)"""));
        Assert.That(string.Join(", ", rule.Writes), Is.EqualTo("log.body (logs), span.name (traces)"));
    }

    [Test]
    public void ARequestTakesPlainStatementsToo() =>
        Assert.That(
            Run("""set(log.body, "b")""", Logs("a", "c"), OptionsFor(Dialect.Ottl)), Is.EqualTo(Logs("b", "b")));
}
