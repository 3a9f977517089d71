using Rulec.Telemetry;

namespace Rulec.Tests.BeTrace;

internal static class Traces
{
    /// <summary>Spans from words such as <c>a</c> or, with the attribute <c>v</c> as JSON, <c>a=5</c>.</summary>
    public static Context Parse(string spans) =>
        new() { Trace = [.. spans.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ParseSpan)] };

    /// <summary>A rule with the same answers and causes, too large to be compiled as a plain loop.</summary>
    public static string Enlarge(string rule)
    {
        bool hasClauses = rule.StartsWith("when", StringComparison.Ordinal);
        string absent = string.Join(
            " or ", Enumerable.Range(0, 20).Select(index => hasClauses ? $"pad{index}" : $"trace.has(pad{index})"));

        // Each added part is decided before any span is read, so the rule can still stop early.
        return hasClauses
            ? rule.Replace("when {", $"when {{ count(pad) < 0 and ({absent}) or", StringComparison.Ordinal)
            : $"trace.count(pad) < 0 and ({absent}) or {rule}";
    }

    private static SpanData ParseSpan(string word)
    {
        string[] parts = word.Split('=');
        var span = new SpanData { Name = parts[0] };
        if (parts is [_, string json])
        {
            span.Attributes["v"] = Context.FromJson($$"""{"v": {{json}}}""").Event["v"];
        }

        return span;
    }
}
