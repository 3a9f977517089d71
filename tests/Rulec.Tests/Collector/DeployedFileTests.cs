namespace Rulec.Tests.Collector;

/// <summary>The files that a configuration is deployed in.</summary>
internal sealed class DeployedFileTests(Backend backend) : CollectorFixture(backend)
{
    private const string Processors = "processors: {transform: {log_statements: ['set(log.body, STATEMENT)']}}";

    private static readonly string[] Wrappers =
    [
        $"kind: ServiceAccount\n---\nkind: ConfigMap\ndata:\n  relay: |\n    receivers:\n    {Processors}\n---\n",
        $"kind: ConfigMap\ndata:\n  relay: \"receivers:\\n{Processors}\\n\"",
        $"kind: List\nitems:\n- kind: OpenTelemetryCollector\n  spec:\n    config:\n      {Processors}",
        $"mode: deployment\nservice: {{enabled: true}}\nconfig:\n  {Processors}",
        $"config:\n  {Processors}\n  service: {{pipelines: {{logs: {{processors: [batch, transform]}}, traces: }}}}",
    ];

    [TestCaseSource(nameof(Wrappers))]
    public void TheConfigurationInAFileRuns(string file)
    {
        string yaml = file.Replace("STATEMENT", "Len(log.body)", StringComparison.Ordinal);

        Assert.That(Run(yaml, Logs("abc")), Does.Contain("""{"intValue":"3"}"""));
        Assert.That(RuleCompiler.Compile(yaml, Options).Warnings, Is.Empty);
    }

    [TestCaseSource(nameof(Wrappers))]
    public void AnErrorPointsIntoTheFileAsSaved(string file)
    {
        Diagnostic error = Diagnose(file, "c.yaml").Single();

        Assert.That(
            (error.Span.Start, error.Span.Text),
            Is.EqualTo((file.IndexOf("STATEMENT", StringComparison.Ordinal), "STATEMENT")));
    }

    [Test]
    public void OfSeveralConfigurationsTheFirstRunsAndAllAreChecked()
    {
        static string Setting(string value) => Processors.Replace("STATEMENT", value, StringComparison.Ordinal);
        string both = $"{Setting("\"first\"")}\n---\n{Setting("\"second\"")}";

        Assert.That(Run(both, Logs("a")), Is.EqualTo(Logs("first")));
        Assert.That(Diagnose(both, "c.yaml").Single().Message, Does.Contain("only checked"));
        Assert.That(
            Diagnose($"{both}\n---\n{Processors}", "c.yaml").Select(each => each.Code), Has.One.EqualTo("RC0201"));
    }

    [TestCase("c.alloy", "otelcol.processor.transform \"tidy\" {\n  output { }\n}", "Grafana Alloy")]
    [TestCase("c.yaml", "otelcol.processor.transform \"tidy\" {\n  output { }\n}", "Grafana Alloy")]
    [TestCase("c.yaml", "processors:\n{{- if .Values.on }}\n  batch:\n{{- end }}", "has not been rendered")]
    [TestCase("c.yaml", "kind: ConfigMap\ndata:\n  a: |\n    processors: {{ .Values.a }}", "has not been rendered")]
    [TestCase("c.yaml", "kind: Service\nmetadata: {name: a}\nspec: {}", "no Collector configuration")]
    public void AFileOfAnotherKindGetsOneMessage(string name, string text, string message) =>
        Assert.That(Diagnose(text, name).Single().Message, Does.Contain(message));

    [Test]
    public void AWholeConfigurationMustDefineItsProcessors()
    {
        const string Yaml = """
            receivers: {otlp: }
            exporters: {debug: }
            service: {pipelines: {logs: {receivers: [otlp], processors: [batch], exporters: [debug]}}}
            """;

        Assert.That(
            Diagnose(Yaml, "c.yaml").Select(each => each.Message), Has.One.EqualTo("unknown processor 'batch'"));
    }

    private IReadOnlyList<Diagnostic> Diagnose(string text, string name)
    {
        RuleCompiler.TryCompile(text, Options with { FileName = name }, out _, out IReadOnlyList<Diagnostic> found);
        return found;
    }
}
