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
    [TestCase("transform: {flatten_data: true}", "flatten_data", "'flatten_data' is not supported")]
    [TestCase("transform: {log_statements: [{shared_cache: true}]}", "shared_cache", "not supported")]
    [TestCase("transform: {profile_statements: [a]}", "profile_statements", "not supported")]
    [TestCase("filter: {metrics: {exclude: {match_type: strict}}}", "exclude", "write it as OTTL conditions")]
    [TestCase("filter: {spans: {include: {a: b}}}", "spans", "not supported")]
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
    [TestCase("filter: {}\n---\nfilter: {}", "---", "one document")]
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
            processors: {batch: , filter: , filter/unused: }
            service: {pipelines: {logs: {processors: [batch, filter]}, logs/2: {processors: [filter]}}}
            """;

        Assert.That(
            Diagnose(Yaml).Select(found => $"{found.Severity} {found.Span.Text}"),
            Is.EqualTo((string[])["Warning batch", "Warning filter/unused", "Warning logs/2"]));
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
                damaged => Assert.That(Diagnose(damaged).Select(found => found.ToString()), Is.Not.Empty));
    }

    private static IReadOnlyList<Diagnostic> Diagnose(string yaml)
    {
        RuleCompiler.TryCompile(yaml, Options, out _, out IReadOnlyList<Diagnostic> diagnostics);
        return diagnostics;
    }
}
