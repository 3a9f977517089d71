using Rulec.Telemetry;
using Rulec.Tests.Support;

namespace Rulec.Tests.Collector;

/// <summary>
/// Runs Collector files on small requests. The expected values are model-labelled from the processors' READMEs.
/// </summary>
internal abstract class CollectorFixture(Backend backend) : BackendFixture(backend)
{
    protected Context Context { get; private set; } = new();

    protected CompileOptions Options => new() { FileName = "c.yaml", Backend = Backend };

    /// <summary>A request with a log record for each text.</summary>
    protected static string Logs(params string[] bodies) =>
        Request("Logs", "logRecords", [.. bodies.Select(body => $$$"""{"body":{"stringValue":"{{{body}}}"}}""")]);

    protected static string Spans(params string[] spans) => Request("Spans", "spans", spans);

    protected static string Metrics(params string[] metrics) => Request("Metrics", "metrics", metrics);

    /// <summary>What comes out, or null if the request is dropped.</summary>
    protected string? Run(string yaml, string json, CompileOptions? options = null)
    {
        var request = OtlpRequest.FromJson(json);
        Context = new Context();
        return request.Apply(RuleCompiler.Compile(yaml, options ?? Options), Context) ? request.ToJson() : null;
    }

    private static string Request(string suffix, string name, string[] items) =>
        $$"""{"resource{{suffix}}":[{"scope{{suffix}}":[{"{{name}}":[{{string.Join(',', items)}}]}]}]}""";
}
