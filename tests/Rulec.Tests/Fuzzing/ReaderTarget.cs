using System.Text;

namespace Rulec.Tests.Fuzzing;

/// <summary>Runs rules on a file, which is read as lines, as JSON documents and as OTLP requests.</summary>
internal sealed class ReaderTarget : FuzzTarget
{
    private static readonly (Dialect Dialect, string Source)[] Rules =
    [
        (Dialect.Mtail, "counter n by s\n/(.*)/ {\n  n[$1]++\n}\n"),
        (Dialect.DataPrepper, "/status != 1 or /a/b == 2"),
        (Dialect.Tql, "copy = this"),
        (Dialect.BeTrace, "trace.has(a).where(a != 1) or not trace.has(b)"),
        (Dialect.Ottl, "set(resource.attributes[\"copy\"], String(resource.attributes))"),
        (Dialect.Ottl, """
            transform:
              error_mode: ignore
              log_statements: ['set(log.attributes["a"], String([log.body, log.time, log.trace_id.string]))']
              trace_statements: ['set(span.trace_state["b"], String(span.end_time - span.start_time))']
              metric_statements:
                - extract_sum_metric(true) where metric.name != "b"
                - scale_metric(2.0)
                - convert_exponential_histogram_to_histogram("uniform", [1.0, 2.0])
                - aggregate_on_attributes("sum")
            """),
    ];

    public override IEnumerable<string> Seeds =>
        [.. Inputs.Requests, .. Corpus.Examples("*.json*"), .. Corpus.Examples("*.log"), "[{\n\"a\": [1]\n}, {}]\r\n"];

    public override IEnumerable<string> Words =>
    [
        "{", "}", "[", "]", ",", ":", "\"", "\n", "\r", "\uFEFF", "\\u0000", "\\ud800",
        .. Inputs.Requests.SelectMany(TokenMutator.Split).Where(token => token.StartsWith('"')).Distinct(),
    ];

    public override IEnumerable<string> Operands =>
    [
        "null", "true", "0", "-1", "1.5", "1e999", "-0", "2147483647", "-2147483648", "18446744073709551615",
        "99999999999999999999", "\"\"", "\"-1\"", "\"NaN\"", "\"Infinity\"", "\"\\ud800\"", "\"é\"", "[]", "[null]",
        "[[]]", "{}", "[{}]", "{\"\\udc00\":1}",
    ];

    public override bool Run(string input) => Run(Encoding.UTF8.GetBytes(input));

    public override bool Run(byte[] input) =>
        Rules.Count(rule => Inputs.Run(RuleCompiler.Compile(rule.Source, rule.Dialect), input).Succeeded) > 1;
}
