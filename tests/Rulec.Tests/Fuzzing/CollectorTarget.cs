using Rulec.Compiling;

namespace Rulec.Tests.Fuzzing;

/// <summary>Collector files, as <see cref="RuleTarget"/> treats rules.</summary>
internal sealed class CollectorTarget() : RuleTarget(Dialect.Ottl)
{
    private static readonly string[] Keys =
    [
        "processors:", "transform:", "filter:", "service:", "pipelines:", "logs:", "traces:", "metrics:", "context:",
        "statements:", "conditions:", "error_mode:", "log_statements:", "trace_conditions:", "log_record:", "span:",
        "datapoint:", "include:", "<<:", "&a ", "*a", "!!str ", "${env:A}", "${B:-", "$$", "|-", ">", "---", "? ", "~",
    ];

    public override IEnumerable<string> Seeds =>
    [
        .. Corpus.Examples("*.yaml"),
        "filter: {logs: {log_record: &a ['body == ${env:A}']}, traces: {span: [name == \"a\"], spanevent: []}}",
        "transform/a: &a {error_mode: silent, log_statements: [\"set(log.body, \\x31)\"]}\ntransform/b: {<<: *a}",
        .. from function in Languages.Of(Dialect.Ottl).Functions.All
           let example = function.Description.Example
           where example is not null && char.IsLower(example[0])
           from context in example.Contains("log.") ? ["log"] : new[] { "metric", "datapoint" }
           select $"""
               transform:
                 error_mode: ignore
                 {(context == "log" ? "log" : "metric")}_statements:
                   - context: {context}
                     conditions: [true]
                     statements:
                       - |-
                         {example}
               """,
    ];

    public override IEnumerable<string> Words => Keys.Concat(base.Words);

    protected override string FileName => "rule.yaml";
}
