using CsCheck;
using Rulec.Tests.Support;

namespace Rulec.Tests.Collector;

internal sealed class CollectorDiagnosticTests
{
    private static readonly CompileOptions Options =
        new() { FileName = "c.yaml", EnvironmentResolver = name => name == "LOOP" ? "${LOOP}" : "a long value" };

    [TestCase("""set(log.body, Nope())""")]
    [TestCase("set(log.body,\n\n      Nope())  # why")]
    [TestCase("""'set(log.attributes["it''s: 😀"], Nope())'""")]
    [TestCase("""  "set(log.attributes[\"\x41\u00e9\U0001F600 \t\\\\\"],\n Nope())" """)]
    [TestCase("\"set(log.\\\n      body,\\x20\n      Nope())\"")]
    [TestCase("|- # 'header'\n      set(log.body,\n\n          Nope())")]
    [TestCase(">\r\n      set(log.body,\r\n      Nope())\r\n")]
    [TestCase("""&anchor !!str set(log.attributes["$$${env:A}"], Nope())""")]
    public void AnErrorInARulePointsIntoTheFile(string scalar)
    {
        string yaml = $"# 😀\ntransform:\n  log_statements:\n    - {scalar}";
        Diagnostic error = Diagnose(yaml).Single();

        Assert.That(
            (error.Span.Start, error.Span.Text), Is.EqualTo((yaml.IndexOf("Nope", StringComparison.Ordinal), "Nope")));
    }

    [TestCase("procesors: {}", "procesors", "did you mean 'processors'?")]
    [TestCase("transform: {log_statement: []}", "log_statement", "did you mean 'log_statements'?")]
    [TestCase("transform: {error_mode: loud}", "loud", "propagate, ignore or silent")]
    [TestCase("transform: {log_statements: [{context: span}]}", "span", "log, scope or resource")]
    [TestCase("transform: {metric_statements: [{context: exemplar}]}", "exemplar", "not 'exemplar'")]
    [TestCase("transform: {log_statements: ['set(span.name, \"\")']}", "span.name", "span")]
    [TestCase("transform: {log_statements: text}", "text", "expected a list")]
    [TestCase("transform: {log_statements: [a, {statements: []}]}", "", "not both")]
    [TestCase("transform:\n  log_statements:\n  - set(log.body, \"a: b\")", "", "single quotes")]
    [TestCase("transform: {log_statements: [{context: log, shared_cache: true}]}", "shared_cache", "not supported")]
    [TestCase("filter: {logs: {log_record: []}, log_conditions: [log.flags == 1]}", "logs", "cannot have both")]
    [TestCase("filter: {log_conditions: ['log.body == \"${1}\"']}", "${1}", "write $${1}")]
    [TestCase("filter: {log_conditions: ['${file:/x}']}", "${file:/x}", "the provider 'file' is not supported")]
    [TestCase("filter: {log_conditions: ['${LOOP}']}", "${LOOP}", "nest too deeply")]
    [TestCase(
        "filter: {metric_conditions: ['datapoint.flags == 1 and HasAttrKeyOnDatapoint(\"a\")']}",
        "HasAttrKeyOnDatapoint",
        "needs the metric context")]
    [TestCase(
        "processors: {filter: }\nservice: {pipelines: {logs: {processors: [filtre]}}}",
        "filtre",
        "did you mean 'filter'?")]
    [TestCase("processors: {filter: }\nservice: {pipelines: {log: {}}}", "log", "logs, traces or metrics")]
    [TestCase("filter: {}\nfilter: {}", "filter", "is repeated")]
    [TestCase("filter: &a {logs: *a}", "*a", "no anchor")]
    [TestCase("filter: {metrics: {exclude: {match_type: expr, expressions: [a]}}}", "expr", "as OTTL")]
    [TestCase("filter: {spans: {include: {log_bodies: [a]}}}", "log_bodies", "cannot match traces")]
    [TestCase("attributes: {actions: [{key: a, action: delete, value: 1}]}", "value", "takes no 'value'")]
    [TestCase("resource: {attributes: [{key: a, action: insert, value: 2024-01-02}]}", "2024-01-02", "in quotes")]
    [TestCase("redaction: {blocked_values: ['a)']}", ")", "invalid pattern")]
    [TestCase("redaction: {hash_function: hmac-sha256}", "hmac-sha256", "needs an 'hmac_key'")]
    [TestCase("connectors: {count: {logs: {n: {conditions: ['bdy == 1']}}}}", "bdy", "unknown path")]
    [TestCase("connectors: {signaltometrics: {spans: [{sum: {value: Nope()}}]}}", "Nope", "unknown function")]
    [TestCase(
        "processors: {tail_sampling: {policies: [{and: {and_sub_policy: [{ottl_condition: {span: [nme == 1]}}]}}]}}",
        "nme",
        "unknown path")]
    [TestCase(
        "service: {pipelines: {logs: {receivers: [forward], exporters: [forward]}}}", "logs", "back to itself")]
    [TestCase(
        "transform: {log_statements: ['set(otelcol.client.addr, log.body)']}",
        "set(otelcol.client.addr, log.body)",
        "cannot be written")]
    public void WhatIsWrongOrUnsupportedIsNamed(string yaml, string place, string message)
    {
        Diagnostic error = Diagnose(yaml).Single(found => found.Severity == Severity.Error);

        Assert.That(error.Span.Text, Is.EqualTo(place));
        Assert.That($"{error.Message} {error.Help}", Does.Contain(message));
    }

    [Test]
    public void TheProcesssEnvironmentIsNotReadUnasked()
    {
        RuleCompiler.TryCompile(
            "filter: {error_mode: '${env:PATH}'}", Dialect.Ottl, out _, out IReadOnlyList<Diagnostic> found);

        Assert.That(found.Single().Help, Is.EqualTo("set CompileOptions.EnvironmentResolver"));
    }

    [Test]
    public void WhatIsSkippedIsNamed()
    {
        const string Yaml = """
            processors: {batch: , k8sattributes: , filter: {profile_conditions: [a]}, filter/unused: }
            service:
              pipelines: {logs: {processors: [batch, k8sattributes, filter, other]}, logs/2: {processors: [filter]}}
            """;

        Assert.That(
            Diagnose(Yaml).Select(found => found.Severity == Severity.Warning ? found.Span.Text : found.Message),
            Is.EqualTo((string[])["k8sattributes", "profile_conditions", "filter/unused", "other", "logs/2"]));
    }

    [TestCase("""span.status.code == "Error" """, "never true: it compares a number with a string")]
    [TestCase("""span.name != 404""", "always true: it compares a string with a number")]
    [TestCase("""span.trace_id == "00ff" """, "never true: it compares an id with a string")]
    [TestCase("""span.name == nil""", "never true: it compares a string with nil")]
    [TestCase("""span.start_time > 5""", "never true: it compares a time with a number")]
    [TestCase("""span.kind == 2.0 and span.name != nil and span.attributes["a"] == 1""", null)]
    [TestCase("""span.trace_id.string == "00ff" or span.trace_state["a"] == nil""", null)]
    [TestCase("""set(resource.attributes["site"], log.attributes["site"])""", "the last one to write it wins")]
    [TestCase("""set(scope.name, "a") where span.name == "b" """, "all the items of a scope share it")]
    [TestCase("""set(resource.attributes["a"], resource.attributes["b"])""", null)]
    [TestCase("""transform: {flatten_data: true, log_statements: ['set(scope.name, log.body)']}""", null)]
    [TestCase("""set(log.body, otelcol.client.metadata["a"][0])""", "is always empty")]
    public void WhatSeldomDoesWhatWasMeantGetsAWarning(string rule, string? warning)
    {
        IEnumerable<string> messages = RuleCompiler.Compile(rule, Dialect.Ottl).Warnings.Select(found => found.Message);

        Assert.That(messages, warning is null ? Is.Empty : Has.Exactly(1).Items.And.One.Contains(warning));
    }

    [Test]
    public void DepthAndAliasesAreBounded()
    {
        IEnumerable<string> levels =
            Enumerable.Range(1, 40).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n");

        Assert.That(Diagnose("a0: &a0 x\n" + string.Concat(levels)).Single().Code, Is.EqualTo("RC0002"));
        Assert.That(Diagnose("a: " + new string('[', 100_000)).Single().Code, Is.EqualTo("RC0002"));
    }

    [Test]
    public void ADamagedFileGetsDiagnosticsAndNoException()
    {
        string yaml = File.ReadAllText(Repository.PathOf("examples/ottl/collector-redaction.yaml"));
        Gen.Select(
            Gen.Int[0, yaml.Length - 10], Gen.Int[0, 9], Gen.String[Gen.Char["[]{}:,-&*!|>'\"\\$#%?\n\t \0u<"], 0, 4])
            .Select((start, removed, added) => yaml.Remove(start, removed).Insert(start, added))
            .Check(
                samples: 1000,
                damaged => Assert.That(() => string.Concat(Diagnose(damaged)), Throws.Nothing));
    }

    private static IReadOnlyList<Diagnostic> Diagnose(string yaml)
    {
        RuleCompiler.TryCompile(yaml, Options, out _, out IReadOnlyList<Diagnostic> diagnostics);
        return diagnostics;
    }
}
