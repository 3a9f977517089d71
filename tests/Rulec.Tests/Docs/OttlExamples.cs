using System.Text.Json;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tests.Ottl;

namespace Rulec.Tests.Docs;

/// <summary>
/// Runs the example of an OTTL function: a statement, a condition, or a converter alone. Its input is the attributes
/// of a log record, a whole request, or one metric or span.
/// </summary>
internal static class OttlExamples
{
    private const string Result = "r";

    public static string Run(Backend backend, string example, string? input)
    {
        input ??= "{}";
        if (WrappingOf(example) is var (opening, closing) && !input.StartsWith(opening, StringComparison.Ordinal))
        {
            string output = Run(backend, example, opening + input + closing);
            return output.StartsWith(opening, StringComparison.Ordinal)
                ? OneOnEachLine(output[opening.Length..^closing.Length])
                : output;
        }

        bool isRequest = input.StartsWith("{\"resource", StringComparison.Ordinal)
            && input.Contains("\"scope", StringComparison.Ordinal);
        ItemLevel? level = isRequest ? null : ItemLevel.Log;
        var options = new CompileOptions { Dialect = Dialect.Ottl, Backend = backend, OttlContext = level };
        OtlpRequest? request = isRequest ? OtlpRequest.FromJson(input) : null;
        string storing = $"set(cache[\"{Result}\"], {example})";
        bool isValue = !isRequest && RuleCompiler.TryCompile(storing, options, out _, out _);
        CompiledRule rule = RuleCompiler.Compile(isValue ? storing : example, options);

        Context context = isRequest ? new Context() : OttlFixture.LogWith(input);
        ItemWalk walk = request is null
            ? ItemWalk.Start(context, ItemLevel.Log)
            : context.WalkOver(request, rule.OttlContext!.Value);
        List<string> results = [];
        while (walk.MoveNext())
        {
            results.Add(RunOnItem(rule, context, example, isValue));
        }

        Assert.That(context.Errors, Is.Empty);
        return request is not null && !rule.IsExpression ? request.ToJson() : string.Join('\n', results);
    }

    private static (string Opening, string Closing)? WrappingOf(string example) => example switch
    {
        _ when example.Contains("metric.", StringComparison.Ordinal) =>
            ("""{"resourceMetrics":[{"scopeMetrics":[{"metrics":[""", "]}]}]}"),
        _ when example.Contains("span.", StringComparison.Ordinal) =>
            ("""{"resourceSpans":[{"scopeSpans":[{"spans":[""", "]}]}]}"),
        _ => null,
    };

    private static string OneOnEachLine(string items) =>
        string.Join('\n', JsonElement.Parse($"[{items}]").EnumerateArray().Select(item => item.GetRawText()));

    private static string RunOnItem(CompiledRule rule, Context context, string example, bool isValue)
    {
        if (rule.IsExpression)
        {
            return rule.Evaluator(context).ToString();
        }

        rule.Mutator(context);
        if (isValue)
        {
            return context.Cache[Result].ToString();
        }

        // A converter that is shown inside a statement stores its value under one agreed key.
        bool storesResult = example.StartsWith($"set(log.attributes[\"{Result}\"], ", StringComparison.Ordinal);
        return storesResult ? context.Log.Attributes[Result].ToString() : context.Log.Attributes.ToString();
    }
}
