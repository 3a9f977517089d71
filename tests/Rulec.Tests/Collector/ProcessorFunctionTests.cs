using Rulec.Telemetry;

namespace Rulec.Tests.Collector;

/// <summary>What the functions' own examples leave out.</summary>
internal sealed class ProcessorFunctionTests(Backend backend) : CollectorFixture(backend)
{
    [TestCase("sum", 14, 14.0)]
    [TestCase("min", 1, 1.0)]
    [TestCase("max", 8, 8.0)]
    [TestCase("mean", 3, 3.5)]
    [TestCase("median", 2, 2.5)]
    [TestCase("count", 4, 4.0)]
    public void NumbersAreMergedInTheirOwnType(string function, long ofIntegers, double ofDoubles)
    {
        Value Merge(string field) => Edit(
            $"aggregate_on_attributes(\"{function}\")",
            $$$"""{"gauge":{"dataPoints":[{"{{{field}}}":8},{"{{{field}}}":1},{"{{{field}}}":3},{"{{{field}}}":2}]}}""")
            [0].DataPoints.Single().Value;

        Assert.That((Merge("asInt").AsInt(), Merge("asDouble").AsDouble()), Is.EqualTo((ofIntegers, ofDoubles)));
    }

    [TestCase(1, "2 9, 1 9, 1 8")]
    [TestCase(2, "1 9, 1 8")]
    public void PointsOfOtherTimesStayApart(int temporality, string startsAndEnds)
    {
        string sum = $$$"""
            {"sum":{"aggregationTemporality":{{{temporality}}},"dataPoints":[{"startTimeUnixNano":2,"timeUnixNano":9},
            {"startTimeUnixNano":1,"timeUnixNano":9},{"startTimeUnixNano":1,"timeUnixNano":8}]}}
            """;
        List<DataPointData> points = Edit("aggregate_on_attributes(\"sum\")", sum)[0].DataPoints;

        Assert.That(
            string.Join(", ", points.Select(point => $"{point.StartTimeUnixNano} {point.TimeUnixNano}")),
            Is.EqualTo(startsAndEnds));
    }

    [TestCase(
        "aggregate_on_attributes(\"sum\")",
        """{"histogram":{"dataPoints":[{"count":"1","min":4,"bucketCounts":["1","0"],"explicitBounds":[5]},"""
            + """{"count":"2","min":3,"bucketCounts":["1","1"],"explicitBounds":[5]},{"explicitBounds":[6]}]}}""",
        """{"histogram":{"dataPoints":[{"count":"3","min":3.0,"bucketCounts":["2","1"],"explicitBounds":[5]},"""
            + """{"explicitBounds":[6]}]}}""")]
    [TestCase(
        "aggregate_on_attributes(\"sum\")",
        """{"exponentialHistogram":{"dataPoints":[{"count":"1","positive":{"offset":3,"bucketCounts":["1"]}},"""
            + """{"count":"3","zeroCount":"1","positive":{"offset":1,"bucketCounts":["2"]}}]}}""",
        """{"exponentialHistogram":{"dataPoints":[{"count":"4","positive":{"offset":1,"bucketCounts":"""
            + """["2","0","1"]},"zeroCount":"1"}]}}""")]
    [TestCase(
        "scale_metric(2.0)",
        """{"histogram":{"dataPoints":[{"count":"1","max":4,"explicitBounds":[5],"exemplars":[{"asInt":"4"}]}]}}""",
        """{"histogram":{"dataPoints":[{"count":"1","max":8.0,"explicitBounds":[10.0],"exemplars":["""
            + """{"asInt":"8"}]}]}}""")]
    [TestCase(
        "merge_histogram_buckets(3, method = \"limit_buckets\")",
        """{"histogram":{"dataPoints":[{"bucketCounts":["1","2","3","4","5"],"explicitBounds":[1,2,3,4]}]}}""",
        """{"histogram":{"dataPoints":[{"bucketCounts":["3","7","5"],"explicitBounds":[2.0,4.0]}]}}""")]
    [TestCase(
        "extract_sum_metric(true)",
        """{"histogram":{"aggregationTemporality":2,"dataPoints":[{"count":"1"}]}}""",
        """{"histogram":{"aggregationTemporality":2,"dataPoints":[{"count":"1"}]}}""")]
    public void AHistogramIsEdited(string editor, string before, string after) =>
        Assert.That(Run(Statement(editor), Metrics(before)), Is.EqualTo(Metrics(after)));

    [TestCase("\"histogram\"", """ "bucketCounts":[4,0],"explicitBounds":[10],"min":6 """, 8.0)]
    [TestCase("\"histogram\"", """ "bucketCounts":[0,4],"explicitBounds":[10] """, 10.0)]
    [TestCase("\"histogram\"", """ "bucketCounts":[0,4],"explicitBounds":[10],"max":30 """, 20.0)]
    [TestCase("\"exponentialHistogram\"", """ "scale":-1,"positive":{"offset":1,"bucketCounts":[4]} """, 8.0)]
    [TestCase("\"exponentialHistogram\"", """ "scale":-1,"negative":{"bucketCounts":[0,4]} """, -8.0)]
    [TestCase("\"exponentialHistogram\"", """ "zeroCount":4,"zeroThreshold":1,"positive":{"bucketCounts":[0]} """, 0.5)]
    public void TheMedianIsInterpolated(string type, string buckets, double median)
    {
        List<MetricData> metrics =
            Edit("extract_percentile_metric(50.0)", $$$"""{{{{type}}}:{"dataPoints":[{"count":4,{{{buckets}}}}]}}""");

        Assert.That(metrics[1].DataPoints.Single().Value.AsDouble(), Is.EqualTo(median).Within(1e-9));
    }

    [TestCase("upper", "0 0 0 10 0")]
    [TestCase("midpoint", "0 10 0 0 0")]
    [TestCase("uniform", "0 4 3 3 0")]
    [TestCase("random", null)]
    public void ABucketFromEightToSixteenIsSharedOut(string distribution, string? expected)
    {
        List<long> counts = Edit(
            $"convert_exponential_histogram_to_histogram(\"{distribution}\", [5.0, 10.0, 15.0, 20.0, 25.0])",
            """{"exponentialHistogram":{"dataPoints":[{"positive":{"offset":3,"bucketCounts":[10]}}]}}""")
            [0].DataPoints[0].BucketCounts;

        Assert.That(counts[1..4].Sum(), Is.EqualTo(10));
        Assert.That(string.Join(' ', counts), expected is null ? Does.Match(@"^0( \d+){3} 0$") : Is.EqualTo(expected));
    }

    [Test]
    public void ASummaryOfSeveralPointsGivesOneSum() => Assert.That(
        Edit("convert_summary_count_val_to_sum(\"delta\", true)", """{"name":"m","summary":{"dataPoints":[{},{}]}}""")
            .Select(metric => $"{metric.Name} {metric.DataPoints.Count}"),
        Is.EqualTo((string[])["m 2", "m_count 2"]));

    [TestCase("copy_metric()", "{}", "keep giving rise to more")]
    [TestCase("extract_count_metric(true)", """{"gauge":{}}""", "expected a summary")]
    [TestCase("scale_metric(2.0)", """{"exponentialHistogram":{}}""", "can be scaled")]
    [TestCase("aggregate_on_attributes(\"sum\")", """{"summary":{}}""", "cannot be merged")]
    [TestCase(
        "extract_percentile_metric(50.0)",
        """{"histogram":{"dataPoints":[{"count":9,"bucketCounts":[1]}]}}""",
        "fewer values")]
    [TestCase(
        "aggregate_on_attributes(\"sum\")",
        """{"exponentialHistogram":{"dataPoints":[{"positive":{"bucketCounts":[1]}},{"positive":"""
            + """{"offset":2000000000,"bucketCounts":[1]}}]}}""",
        "too far apart")]
    public void WhatCannotBeDoneIsAnError(string editor, string metric, string message)
    {
        Edit(editor, metric);

        Assert.That(Context.Errors.Single().Message, Does.Contain(message));
    }

    [TestCase(2, """{"http.request.method":"GET","http.route":"/u/{id}"}""", "GET /u/{id}")]
    [TestCase(3, """{"rpc.system":"grpc","rpc.service":"Shop"}""", "Shop/*")]
    [TestCase(
        3,
        """{"db.system":"x","db.operation":"SELECT","db.name":"shop","db.collection.name":"orders"}""",
        "SELECT shop.orders")]
    [TestCase(3, """{"db.system.name":"redis","server.address":"db","server.port":6379}""", "db:6379")]
    [TestCase(
        4,
        """{"messaging.system":"x","messaging.operation":"send","messaging.destination.temporary":true}""",
        "send (temporary)")]
    [TestCase(1, """{"http.request.method":"GET"}""", "old")]
    public void ASpanIsNamedByItsConvention(long kind, string attributes, string name)
    {
        var context = new Context { Span = new SpanData { Name = "old", Kind = kind } };
        foreach ((string key, Value value) in Context.FromJson(attributes).Event)
        {
            context.Span.Attributes[key] = value;
        }

        RuleCompiler.Compile(
            """set_semconv_span_name("1.37.0", "was") where span.name != "" """,
            OptionsFor(Dialect.Ottl)).Mutator(context);

        Assert.That((context.Span.Name, context.Span.Attributes["was"] == "old"), Is.EqualTo((name, name != "old")));
    }

    [TestCase(
        "ParseCEF(log.body)",
        @"<1>host CEF:0|a\|b|p|v|7|n|3|u=/?a=b\=c\n x y= z=1",
        """ "a|b" .* {"u":"/?a=b=c\n x","y":"","z":"1"} """)]
    [TestCase("ParseLEEF(log.body)", "LEEF:1.0|a|p|v|7|x=1 2\tbad\t=3\tx=4", """ {"x":"4"} """)]
    [TestCase("ParseLEEF(log.body)", "LEEF:2.0|a|p|v|7|0x3B|x=1;y=2", """ {"x":"1","y":"2"} """)]
    [TestCase(
        "ParseCLF(log.body, \"combined\")",
        """h - - [t] "-" 400 12 "\xc3\xa9" "a \"b\"" """,
        """ "-","clf.status":400,"clf.bytes":12,"clf.referer":"é","clf.user_agent":"a \"b\"" """)]
    [TestCase("ParseCLF(log.body)", """h - - [t] "GET / HTTP/1.1" 200""", null)]
    [TestCase("ParseCEF(log.body)", "CEF:0|a|b", null)]
    [TestCase("ParseLEEF(log.body)", "LEEF:3.0|a|p|v|7|", null)]
    public void ALogLineIsParsed(string converter, string line, string? parts)
    {
        var context = new Context { Log = new LogData { Body = line } };
        RuleCompiler.Compile($"set(log.body, {converter})", OptionsFor(Dialect.Ottl)).Mutator(context);

        Assert.That(context.HasFailed, Is.EqualTo(parts is null));
        foreach (string part in parts?.Trim().Split(" .* ") ?? [])
        {
            Assert.That(context.Log.Body.ToString(), Does.Contain(part));
        }
    }

    private static string Statement(string editor) =>
        $$"""transform: {metric_statements: ['{{editor}} where metric.unit == ""']}""";

    private List<MetricData> Edit(string editor, string metric) =>
        OtlpRequest.FromJson(Run(Statement(editor), Metrics(metric))!).Resources[0].Scopes[0].Metrics;
}
