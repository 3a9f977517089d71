using Rulec.Tooling.Editing;
using Rulec.Tooling.Playing;

namespace Rulec.Tests.Playing;

internal static class Sheets
{
    /// <summary>Two hundred thousand turns of a loop, for each item of the input.</summary>
    public const string SlowRule = "n = xs.map(a => xs.map(b => a + b).sum()).sum()";

    public static string SlowInput { get; } =
        string.Concat(Enumerable.Repeat($"{{\"xs\": [{string.Join(',', new int[450])}]}}\n", 1000));

    public static Sheet Of(string extension, string rules, params string[] input) =>
        new($"rules.{extension}", rules, "input", string.Join('\n', input));

    /// <summary>A player that a loaded machine cannot make late.</summary>
    public static Player Patient(this Sheet sheet) =>
        new(sheet) { RunTime = TimeSpan.FromMinutes(10), MeasureTime = TimeSpan.Zero };

    public static Run Play(this Sheet sheet)
    {
        Result result = sheet.Patient().Run();
        Assert.That(result.Run, Is.Not.Null, () => string.Join('\n', result.Problems));
        return result.Run!;
    }

    /// <summary>Each item on one line: its name, its outcome, what stopped it, its labels and its changes.</summary>
    public static string[] Describe(this Sheet sheet) =>
    [
        .. sheet.Play().Items.Select(item => string.Join(' ', (string[])
        [
            $"{item.Name}: {item.Outcome}",
            .. item.StoppedBy is { } stop ? [$"by {sheet.TextOf(stop)}"] : Array.Empty<string>(),
            .. item.Labels,
            .. item.Diffs.Select(diff => $"[{string.Join(", ", diff.Select(Describe))}]"),
        ])),
    ];

    public static string TextOf(this Sheet sheet, TextRange range) => sheet.Rules.Substring(range.Start, range.Length);

    /// <summary>A request of log records, each given as the members of its JSON.</summary>
    public static string Logs(params string[] records) =>
        $$"""{"resourceLogs": [{"scopeLogs": [{"logRecords": [{{Objects(records)}}]}]}]}""";

    public static string Spans(params string[] spans) =>
        $$"""{"resourceSpans": [{"scopeSpans": [{"spans": [{{Objects(spans)}}]}]}]}""";

    public static string Body(string text) => $$""" "body": {"stringValue": "{{text}}"} """;

    private static string Objects(string[] members) => string.Join(", ", members.Select(each => $"{{{each}}}"));

    private static string Describe(Change change) => $"{change.Path} {change.Before ?? "-"} > {change.After ?? "-"}";
}
