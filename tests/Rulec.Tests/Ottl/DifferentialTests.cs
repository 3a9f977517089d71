using CsCheck;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tests.Support;
using Rulec.Tests.Trials;

namespace Rulec.Tests.Ottl;

/// <summary>The interpreter, IL and packs give the same telemetry, results and errors.</summary>
internal sealed class DifferentialTests
{
    private const int Samples = 150;

    private static readonly Gen<string> Scalar = Gen.OneOfConst(
        "{}",
        """{"boolValue":true}""",
        """{"intValue":"0"}""",
        """{"intValue":"1"}""",
        """{"intValue":"-9223372036854775808"}""",
        """{"doubleValue":1.5}""", """{"doubleValue":"NaN"}""", """{"stringValue":"a"}""", """{"stringValue":"a,bé"}""",
        """{"stringValue":"12"}""", """{"stringValue":"[1]"}""", """{"bytesValue":""}""", """{"bytesValue":"AQ=="}""");

    private static readonly Gen<string> AnyValue = Gen.Frequency(
        (4, Scalar),
        (1, Scalar.Array[0, 3].Select(items => $$$"""{"arrayValue":{"values":[{{{string.Join(',', items)}}}]}}""")),
        (1, Entries(Scalar).Select(entries => $$$"""{"kvlistValue":{"values":{{{entries}}}}}""")));

    private static readonly Dictionary<ItemLevel, (RandomStatements Rules, string Request)> Contexts = new()
    {
        [ItemLevel.Log] = (
            new RandomStatements(
                "body",
                "body[0]",
                "body.string",
                "severity_number",
                "severity_text",
                "time",
                "span_id",
                "span_id.string"),
            """
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":VALUE,"attributes":MAP},
            {"attributes":MAP,"severityNumber":9}]}]}]}
            """),
        [ItemLevel.Span] = (
            new RandomStatements(
                "name",
                "kind",
                "kind.string",
                "status.code",
                "start_time",
                "end_time",
                "flags",
                "events",
                "trace_state[\"a\"]"),
            """
            {"resourceSpans":[{"scopeSpans":[{"spans":[{"name":"a","endTimeUnixNano":"7","attributes":MAP},
            {"attributes":MAP}]}]}]}
            """),
        [ItemLevel.DataPoint] = (
            new RandomStatements(
                "value_int", "value_double", "count", "sum", "bucket_counts", "positive.offset", "metric.is_monotonic"),
            """
            {"resourceMetrics":[{"scopeMetrics":[{"metrics":[{"sum":{"dataPoints":[{"asInt":"2","attributes":MAP}]}},
            {"histogram":{"dataPoints":[{"count":"3","bucketCounts":["3"],"attributes":MAP}]}}]}]}]}
            """),
    };

    public static Gen<Trial> Trials => Gen.OneOf([.. Contexts.Keys.Select(level => SamplesFor(level, requests: 2))])
        .Select(sample => Trial.Of(sample.Source, sample.Options, sample.Requests, Run));

    [Test]
    public void BackendsAgree([Values(ItemLevel.Log, ItemLevel.Span, ItemLevel.DataPoint)] ItemLevel level)
    {
        HashSet<bool> hadErrors = [];

        SamplesFor(level, requests: 4).Check(Samples, sample =>
        {
            var compiled = Differential.Compile(sample.Source, sample.Options);
            foreach (string json in sample.Requests)
            {
                hadErrors.Add(compiled.AgreeOn(json, Run).Errors.Length > 0);
            }
        });

        Assert.That(hadErrors, Has.Count.EqualTo(2), "The samples must include runs with errors and runs without.");
    }

    public static Gen<(string Source, CompileOptions Options, string[] Requests)> SamplesFor(
        ItemLevel level, int requests)
    {
        (RandomStatements rules, string template) = Contexts[level];
        var options = new CompileOptions { Dialect = Dialect.Ottl, OttlContext = level };
        return Gen.Select(
            Gen.Frequency((3, rules.Statements), (1, rules.Condition(depth: 3))),
            Gen.Enum<ErrorMode>().Select(mode => options with { ErrorMode = mode }),
            Gen.Select(AnyValue, Entries(AnyValue).Array[2], (body, maps) => Fill(template, body, maps))
                .Array[requests]);
    }

    private static Gen<string> Entries(Gen<string> value) =>
        value.Array[1, 3].Select(values => $"[{string.Join(',', "abc".Zip(values, Entry))}]");

    private static string Entry(char key, string value) => $$"""{"key":"{{key}}","value":{{value}}}""";

    private static string Fill(string template, string body, string[] maps)
    {
        string[] parts = template.Replace("VALUE", body, StringComparison.Ordinal).Split("MAP");
        return parts[0] + maps[0] + parts[1] + maps[1] + parts[2];
    }

    private static (string Outcome, string Errors) Run(CompiledRule rule, string json)
    {
        var request = OtlpRequest.FromJson(json);
        var context = new Context();
        List<string> outcomes = [];
        for (ItemWalk walk = context.WalkOver(request, rule.OttlContext!.Value); walk.MoveNext();)
        {
            if (rule.IsExpression)
            {
                outcomes.Add($"{rule.Predicate(context)} {rule.Evaluator(context)}");
            }
            else
            {
                rule.Mutator(context);
                outcomes.Add(context.Cache.ToString());
            }
        }

        return (string.Join('\n', outcomes.Append(request.ToJson())), string.Join('\n', context.Errors));
    }
}
