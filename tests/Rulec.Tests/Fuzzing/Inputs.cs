using System.Text;
using Rulec.Files;
using Rulec.Runtime.Json;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Fuzzing;

/// <summary>Fixed awkward values, put in the fields that a rule reads.</summary>
internal static class Inputs
{
    // Each round gives every field its next value. A stride of 0 gives all fields the same one.
    private static readonly int[] Strides = [0, 1, 7];

    private static readonly (string Json, string Otlp)[] Values =
    [
        ("null", "{}"),
        ("true", """{"boolValue":true}"""),
        .. new[] { "0", "-1", "3", "9223372036854775807", "-9223372036854775808" }
            .Select(number => (number, $$"""{"intValue":"{{number}}"}""")),
        ("18446744073709551615", """{"bytesValue":"/wA="}"""),
        ("-1.5", """{"doubleValue":"NaN"}"""),
        ("1e308", """{"doubleValue":1e308}"""),
        .. new[] { "", "a", "é😀 b=1,(", "12", "10.0.0.1", "0001-01-01T00:00:00Z", "<a b='1'>c</a>", "[1,{}]" }
            .Select(text => ($"\"{text}\"", $$"""{"stringValue":"{{text}}"}""")),
        ("[]", """{"arrayValue":{}}"""),
        ("[2,1]", """{"arrayValue":{"values":[{"intValue":"2"},{"intValue":"1"}]}}"""),
        ("""["a",null,[1.5],{"a":1}]""", """{"arrayValue":{"values":[{"stringValue":"a"},{},{"kvlistValue":{}}]}}"""),
        ("{}", """{"kvlistValue":{}}"""),
        ("""{"a":{"b":1},"":[]}""", """{"kvlistValue":{"values":[{"key":"a","value":{"arrayValue":{}}}]}}"""),
    ];

    private static readonly string[] Lines =
    [
        "", "a", "0", "-1", "1.5", "a 1", "1 0", "a b c", "é😀 \0",
        "9223372036854775807 -1", "-9223372036854775808 -1",
        "99999999999999999999", "1e999 NaN", "2024-02-29 23:59:60", "9999-12-31T23:59:59-23:59", "Jan  2 15:04:05",
    ];

    private const string Logs = """
        {"resourceLogs":[{"resource":{"attributes":MAP},
        "scopeLogs":[{"logRecords":[{"body":VALUE,"attributes":MAP}]}]}]}
        """;

    private const string Spans = """
        {"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"0102030405060708090a0b0c0d0e0f10","name":"a",
        "traceState":"a=1","endTimeUnixNano":"18446744073709551615",
        "attributes":MAP,"events":[{"attributes":MAP}]}]}]}]}
        """;

    private const string Metrics = """
        {"resourceMetrics":[{"scopeMetrics":[{"metrics":[{"name":"a"},
        {"name":"a","sum":{"dataPoints":[{"asInt":"2","attributes":MAP},{"asDouble":"NaN"},{}]}},{"gauge":{}},
        {"histogram":{"dataPoints":[{"count":"3","bucketCounts":["3"],"explicitBounds":[2,1]},{"bucketCounts":[1,2]}]}},
        {"exponentialHistogram":{"dataPoints":[{"scale":-99,"positive":{"offset":9,"bucketCounts":[1,2]}},{}]}},
        {"summary":{"dataPoints":[{"quantileValues":[{"quantile":0.5}]},{}]}}]}]}]}
        """;

    /// <summary>One request of each signal.</summary>
    public static IEnumerable<string> Requests =>
        new[] { Logs, Spans, Metrics }.Select(template => Request(template, ["a"], _ => Values[^1]));

    /// <summary>An input file for a rule.</summary>
    public static byte[] For(CompiledRule rule)
    {
        IReadOnlyList<string>[] paths = [.. rule.Reads.Select(path => path.Keys).Where(keys => keys.Count > 0)];
        string[] keys = [.. paths.Select(path => path[0]).Append("a").Distinct()];
        IEnumerable<Func<int, (string Json, string Otlp)>> rounds =
            from stride in Strides
            from round in Enumerable.Range(0, Values.Length)
            select (Func<int, (string, string)>)(field => Values[(round + (field * stride)) % Values.Length]);
        IEnumerable<string> items = rule.Dialect switch
        {
            Dialect.Mtail => Lines,
            Dialect.BeTrace => rounds.Select(valueOf => Request(Spans, keys, valueOf)),
            Dialect.Ottl => from template in TemplatesFor(rule.OttlContext)
                            from valueOf in rounds
                            select Request(template, keys, valueOf),
            _ => rounds.Select(valueOf => Event(paths, valueOf)),
        };
        return Encoding.UTF8.GetBytes(string.Join('\n', items));
    }

    /// <summary>All that <c>rulec run</c> prints for a rule and a file, and whether it could read the file.</summary>
    public static (string Printed, bool Succeeded) Run(CompiledRule rule, byte[] file, bool printsValues = false)
    {
        using var output = new MemoryStream();
        using var log = new StringWriter();
        var session = new RunSession([new InputSource("input", () => new MemoryStream(file))], output, log)
        {
            PrintsValues = printsValues,
        };
        DialectDrivers.Of(rule.Dialect).Run(rule, session);
        session.Complete();
        return (Encoding.UTF8.GetString(output.ToArray()) + log, !session.HasFailed);
    }

    private static string[] TemplatesFor(ItemLevel? level) => level switch
    {
        null => [Logs, Spans, Metrics],
        ItemLevel.Span or ItemLevel.SpanEvent => [Spans],
        ItemLevel.Metric or ItemLevel.DataPoint => [Metrics],
        _ => [Logs],
    };

    private static string Request(string template, string[] keys, Func<int, (string Json, string Otlp)> valueOf)
    {
        IEnumerable<string> entries =
            keys.Select((key, index) => $$"""{"key":{{(Value)key}},"value":{{valueOf(index + 1).Otlp}}}""");
        return template.ReplaceLineEndings("")
            .Replace("VALUE", valueOf(0).Otlp, StringComparison.Ordinal)
            .Replace("MAP", $"[{string.Join(',', entries)}]", StringComparison.Ordinal);
    }

    private static string Event(IReadOnlyList<string>[] paths, Func<int, (string Json, string Otlp)> valueOf)
    {
        ValueMap fields = [];
        foreach ((int index, IReadOnlyList<string> path) in paths.Index())
        {
            fields[path[0]] = path.Skip(1).Reverse().Aggregate(
                JsonValueReader.Parse(valueOf(index).Json), (inner, key) => new ValueMap { [key] = inner });
        }

        return fields.ToString();
    }
}
