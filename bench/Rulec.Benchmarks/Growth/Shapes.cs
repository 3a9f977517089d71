using static Rulec.Dialect;

namespace Rulec.Benchmarks.Growth;

/// <summary>The ways in which rules and input get large. In a repeated text, <c>#</c> counts up.</summary>
internal static class Shapes
{
    private const string Backtracking = "^(a|aa)+(a*)*b$";
    private const string Event = """{"n":-1,"s":"x"}""";
    private const string Line = "x";
    private const string Body = """{"body":{"stringValue":"x"}}""";
    private const string Attribute = """{"key":"k#","value":{"stringValue":"v#"}}""";

    public static Shape[] OfRules { get; } =
    [
        Rule(DataPrepper, "terms of a chain", 500, size => Join(" or ", "/f# == #", size)),
        Rule(DataPrepper, "items of a set", 2000, size => $"/s in {{{Join(", ", "\"v#\"", size)}}}"),
        Rule(DataPrepper, "patterns", 50, size => Join(" or ", "/s =~ \"a#[b-d]+(e|f)\"", size)),
        Rule(DataPrepper, "branches of a pattern", 1000, size => $"/s =~ \"{Join("|", "w#x", size)}\""),
        Rule(Ottl, "statements", 200, size => Join("\n", "set(log.attributes[\"k#\"], #) where log.flags < #", size)),
        Rule(Ottl, "terms of a chain", 500, size => Join(" or ", "log.attributes[\"k#\"] == #", size)),
        Rule(Ottl, "items of a list", 2000, size => $"keep_keys(log.attributes, [{Join(", ", "\"k#\"", size)}])"),
        Rule(Ottl, "patterns", 50, size => Join("\n", "replace_pattern(log.body, \"a#[b-d]+(e|f)\", \"$1\")", size)),
        Rule(Tql, "statements", 200, size => Join("\n", "if n < # { f# = n + # }", size)),
        Rule(Tql, "terms of a chain", 500, size => Join(" or ", "f#? == #", size)),
        Rule(Tql, "items of a list", 2000, size => $"s in [{Join(", ", "\"v#\"", size)}]"),
        Rule(Tql, "fields of a record", 500, size => $"this = {{{Join(", ", "f#: n", size)}}}"),
        Rule(Tql, "patterns", 50, size => Join(" or ", "s.match_regex(\"a#[b-d]+(e|f)\")", size)),
        Rule(Mtail, "metrics", 200, size => $"{Join("", "counter m# by k\n", size)}{OnLine("m#[$1]++\n", size)}"),
        Rule(Mtail, "statements", 200, size => $"gauge g\n{OnLine("len($1) > # {\ng += #\n}\n", size)}"),
        Rule(Mtail, "terms of a chain", 500, size => $"gauge g\n{Join(" || ", "g == #", size)} {{\ng++\n}}\n"),
        Rule(Mtail, "patterns", 50, size => $"counter n\n{Join("", "/a#[b-d]+(\\d+)/ {\nn += $1\n}\n", size)}"),
        Rule(BeTrace, "terms of a chain", 300, size => Join(" or ", "trace.has(s#)", size)),
        Rule(BeTrace, "items of a list", 600, size => $"trace.has(a).where(k in [{Join(", ", "\"v#\"", size)}])"),
        Rule(BeTrace, "patterns", 50, size => Join(" or ", "trace.has(a).where(k matches \"a#[b-d]+(e|f)\")", size)),
    ];

    public static Shape[] OfInput { get; } =
    [
        Input(DataPrepper, "fields of an event", 20_000, "/n < 0 and /f7 == 7", Fields),
        Input(DataPrepper, "items of a list", 20_000, "length(join(/xs)) > 0", Items),
        Input(DataPrepper, "letters for the pattern", 20_000, $"/s =~ \"{Backtracking}\"", Letters),
        Input(Ottl, "records of a request", 2000, "set(log.attributes[\"a\"], log.body)", Records),
        Input(Ottl, "attributes of a record", 2000, EditAttributes, Attributes),
        Input(Ottl, "words of a body", 20_000, "replace_pattern(log.body, \"w(\\\\d+)\", \"$1\")", LongBody),
        Input(Ottl, "letters for the pattern", 20_000, $"IsMatch(log.body, \"{Backtracking}\")", BodyOfLetters),
        Input(Tql, "fields of an event", 5000, "this = {a: this}.flatten().unflatten()\ndrop a.f7", Fields),
        Input(Tql, "items of a list", 20_000, "xs = xs.map(x => x + \"a\").distinct().sort()", Items),
        Input(Tql, "items to unroll", 20_000, "unroll xs", Items),
        Input(Tql, "keys to deduplicate", 20_000, "deduplicate n", size => Join("\n", """{"n":#}""", size)),
        Input(Tql, "letters for the pattern", 20_000, $"s.match_regex(\"{Backtracking}\")", Letters),
        Input(Mtail, "words of a line", 200_000, CountWhere("(\\w+) w(\\d+)$"), Words),
        Input(Mtail, "label sets", 20_000, CountWhere("(\\w+)"), size => Join("\n", "w#", size)),
        Input(Mtail, "letters for the pattern", 20_000, CountWhere(Backtracking), size => new string('a', size)),
        Input(BeTrace, "spans of a trace", 2000, "when { a.where(k7 == \"v7\") } always { b } never { c }", Spans),
    ];

    private static string EditAttributes => """
        delete_matching_keys(log.attributes, "[05]$")
        replace_all_patterns(log.attributes, "key", "k", "key")
        merge_maps(log.cache, log.attributes, "upsert")
        limit(log.attributes, 100, [])
        """;

    private static Shape Rule(Dialect dialect, string name, int size, Func<int, string> rule) =>
        new(dialect, name, size, rule, _ => dialect switch
        {
            Ottl => Records(1),
            Mtail => Line,
            BeTrace => Spans(1),
            _ => Event,
        });

    private static Shape Input(Dialect dialect, string name, int size, string rule, Func<int, string> input) =>
        new(dialect, name, size, _ => rule, input);

    private static string Join(string separator, string text, int count) =>
        string.Join(separator, Enumerable.Range(1, count).Select(number => text.Replace("#", $"{number}")));

    private static string OnLine(string statement, int count) => $"/(.+)/ {{\n{Join("", statement, count)}}}\n";

    private static string CountWhere(string pattern) => $"counter n by k\n/{pattern}/ {{\nn[$1]++\n}}\n";

    private static string Words(int count) => Join(" ", "w#", count);

    private static string Fields(int count) => $$"""{"n":-1,{{Join(",", "\"f#\":#", count)}}}""";

    private static string Items(int count) => $$"""{"xs":[{{Join(",", "\"v#\"", count)}}]}""";

    private static string Letters(int count) => $$"""{"s":"{{new string('a', count)}}"}""";

    private static string Logs(string records) =>
        $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{records}}]}]}]}""";

    private static string Records(int count) => Logs(Join(",", Body, count));

    private static string Attributes(int count) => Logs($$"""{"attributes":[{{Join(",", Attribute, count)}}]}""");

    private static string LongBody(int count) => Logs(Body.Replace("x", Words(count)));

    private static string BodyOfLetters(int count) => Logs(Body.Replace("x", new string('a', count)));

    private static string Spans(int count)
    {
        const string Span =
            $$"""{"traceId":"0102030405060708090a0b0c0d0e0f10","name":"a","attributes":[{{Attribute}}]}""";
        return $$"""{"resourceSpans":[{"scopeSpans":[{"spans":[{{Join(",", Span, count)}}]}]}]}""";
    }
}
