using System.Text.Json.Nodes;

namespace Rulec.Server.Tests.Support;

/// <summary>A span of a test.</summary>
/// <param name="Trace">The number of its trace.</param>
/// <param name="Id">Its own number.</param>
/// <param name="Name">Its name.</param>
/// <param name="Attributes">The items of its list of attributes, in OTLP/JSON.</param>
internal sealed record TestSpan(int Trace, int Id, string Name, string Attributes = "");

/// <summary>Writes small requests in OTLP/JSON, and reads what is left of them.</summary>
internal static class Requests
{
    public const string Metrics =
        """{"resourceMetrics":[{"scopeMetrics":[{"metrics":["""
        + """{"name":"m","gauge":{"dataPoints":[{"asInt":"1"},{"asInt":"2"}]}}]}]}]}""";

    /// <summary>A rule that a trace's missing spans would make true.</summary>
    public const string UncheckedCharge = "trace.has(charge) and not trace.has(check)";

    public static string Logs(params string[] bodies)
    {
        string records = string.Join(',', bodies.Select(body => $$$"""{"body":{"stringValue":"{{{body}}}"}}"""));
        return $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{records}}]}]}]}""";
    }

    public static string Spans(params IEnumerable<TestSpan> spans)
    {
        string items = string.Join(',', spans.Select(span =>
            $$"""{"traceId":"{{span.Trace:x32}}","spanId":"{{span.Id:x16}}","""
            + $$""" "name":"{{span.Name}}","attributes":[{{span.Attributes}}]}"""));
        return $$"""{"resourceSpans":[{"scopeSpans":[{"spans":[{{items}}]}]}]}""";
    }

    public static string Attribute(string key, long value) =>
        $$$"""{"key":"{{{key}}}","value":{"intValue":"{{{value}}}"}}""";

    /// <summary>The bodies of all the log records that have reached a next hop.</summary>
    public static string[] Bodies(this NextHop hop) =>
    [
        .. from arrival in hop.Arrivals
           from resource in JsonNode.Parse(arrival.Json)!["resourceLogs"]!.AsArray()
           from scope in resource["scopeLogs"]!.AsArray()
           from record in scope["logRecords"]!.AsArray()
           select (string)record["body"]!["stringValue"]!,
    ];

    public static int Trace(this JsonNode signal) => Convert.ToInt32(((string)signal["traceId"]!)[^8..], 16);

    public static string[] Gaps(this JsonNode signal) => [.. signal["partial"]?.AsArray().GetValues<string>() ?? []];
}
