using System.Text.RegularExpressions;
using Rulec.Runtime.Json;
using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>Rules and data that are too large, in a process with little heap. Each is refused or answered.</summary>
internal sealed class OversizedTests(Backend backend) : BackendFixture(backend)
{
    private const string Event = """{"a":1,"b":true,"s":"ab","l":[0]}""";
    private const string Logs = """{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":"ab"}}]}]}]}""";

    // What stands before, what opens a level, the middle, what closes a level, and what stands after.
    private static readonly (string Dialect, string Shape)[] Nestings =
    [
        ("dataprepper", "|(|/a|)| == 1"),
        ("dataprepper", "|(/a + |/a|)|"),
        ("dataprepper", "|not (/b and |/b|)|"),
        ("ottl", "set(log.body, 1) where |not (log.body == 2 or |true|)|"),
        ("ottl", "set(log.body, |[|1|]|)"),
        ("ottl", "set(log.body, |{\"a\":|1|}|)"),
        ("ottl", "set(log.body, |String(|log.body|)|)"),
        ("ottl", "set(log.body, |(log.flags + |1|)|)"),
        ("ottl", "set(log.body, |log.attributes[|log.body|]|)"),
        ("tql", "x = |(a + |a|)|"),
        ("tql", "x = |[|a|]|"),
        ("tql", "x = |{a:|a|}|"),
        ("tql", "x = |not |b||"),
        ("tql", "x = |abs(|a|)|"),
        ("tql", "x = |f\"{|a|}\"|"),
        ("tql", "x = |l.map(v => |a|)|"),
        ("tql", "x = |l[|0|]|"),
        ("tql", "a|||.a| = 1"),
        ("tql", "|if b {\n|x = 1\n|}\n|"),
        ("tql", "|match a { _ => {\n|x = 1\n|}}\n|"),
        ("mtail", "gauge g\n/a/ {\ng = |(g + |1|)|\n}\n"),
        ("mtail", "gauge g\n|/a/ {\n|g = 1\n|}\n|"),
        ("mtail", "gauge g\n|/c/ {\n} else {\n|g = 1\n|}\n|"),
        ("mtail", "text g\n/(a)/ {\ng = |tolower(|$1|)|\n}\n"),
        ("mtail", "gauge g by k\n/a/ {\ng[1] = |g[|1|]|\n}\n"),
        ("mtail", "gauge g\ndef d {\nnext\n}\n|@d {\n|g = 1\n|}\n|"),
        ("mtail", "gauge g\n/|(?:b|a|)?|/ {\ng = 1\n}\n"),
        ("betrace", "|(|trace.has(a)|)|"),
        ("betrace", "|not |trace.has(a)||"),
    ];

    [Test]
    public void NestingIsRefusedBeforeItOverflowsAStack([Values(256, 1024)] int stackKibibytes)
    {
        int[] depths = [4, 8, 45, 95, 190, 5000];
        ValueMap[] cases =
        [
            .. from nesting in Nestings
               let parts = nesting.Shape.Split('|')
               from depth in depths
               select Case(
                   nesting.Dialect, parts[0] + Repeat(parts[1], depth) + parts[2] + Repeat(parts[3], depth) + parts[4]),
        ];

        ValueMap[] results = Run(cases, $"ulimit -s {stackKibibytes}");

        Assert.That(results.Chunk(depths.Length).Select(shape => Compiles(shape[0])), Is.All.True);
        Assert.That(results.Chunk(depths.Length).Select(shape => Compiles(shape[^1])), Is.All.False);
    }

    [Test]
    public void FlatChainsGiveTheirAnswers()
    {
        const int Terms = 5000;

        AssertAllPass(
            Case("dataprepper", Repeat("/a == -# or ", Terms) + "/b", expect: """{"values":[true]}"""),
            Case("tql", Repeat("a == -# or ", Terms) + "b", expect: """{"values":[true]}"""),
            Case("betrace", $"when {{ {Repeat("a# or ", Terms)}a }} never {{ a }}", expect: """{"values":[true]}"""),
            Case(
                "ottl",
                $"set(log.body, \"ab\") where {Repeat("log.body == # or ", Terms)}true",
                expect: $$"""{"otlp":{{Logs}}}"""),
            Case("mtail", $"counter n\n{Repeat("n == -# - 1 || ", Terms)}n == 0 {{\nn++\n}}\n", expect: Metric(1)));
    }

    [Test]
    public void APatternThatCouldBacktrackStaysLinear()
    {
        const string Pattern = "^(a|aa)+(a*)*b$";
        string line = new('a', 200_000);
        string events = $$"""[{"s":"{{line}}"},{"s":"{{line}}b"}]""";
        string logs = Logs.Replace("\"ab\"", $"\"{line}\"");

        AssertAllPass(
            Case("dataprepper", $"/s =~ \"{Pattern}\"", events, """{"values":[false,true]}"""),
            Case("tql", $"s.match_regex(\"{Pattern}\")", events, """{"values":[false,true]}"""),
            Case("ottl", $"replace_pattern(log.body, \"{Pattern}\", \"$2\")", logs, $$"""{"otlp":{{logs}}}"""),
            Case(
                "mtail",
                $"counter n\n/{Pattern}/ {{\nn += len($1) / len($1)\n}}\n",
                $"[\"{line}\",\"{line}b\"]",
                Metric(1)),
            Case(
                "betrace",
                $"trace.has(a).where(s matches \"{Pattern}\")",
                $$$"""[[{"name":"a","attributes":{"s":"{{{line}}}"}}]]""",
                """{"values":[false]}"""));
    }

    [TestCase("ottl", "", "set(log.cache[\"k#\"], log.cache)\n", "too much data")]
    [TestCase("ottl", "", "merge_maps(log.cache, {\"k#\": log.cache}, \"upsert\")\n", "too much data")]
    [TestCase("ottl", "", "set(log.body, [log.body, log.body])\n", "too much data")]
    [TestCase("ottl", "", "set(log.body, {\"a\": log.body})\n", "nested too deeply")]
    [TestCase("ottl", "", "set(log.body, String([log.body, log.body]))\n", "too much data")]
    [TestCase("ottl", "", "set(log.body, Concat([log.body, log.body], \"\"))\n", "too much data")]
    [TestCase("ottl", "", "set(log.cache[\"k#\"][65000][65000], 1)\n", "too much data")]
    [TestCase("tql", "", "s = s + s\n", "too much data")]
    [TestCase("tql", "", "this = {a: this, b: this}\n", "too much data")]
    [TestCase("mtail", "text t\nt = \"ab\"\n", "t += t\n", "too long")]
    public void AValueThatGrowsWithEachStatementIsStopped(
        string dialect, string start, string statement, string message)
    {
        const string Limits = "--limit value-bytes=4000000 --limit text-length=4000000";

        CommandResult result = RunRule(dialect, start + Repeat(statement, 100), Limits);

        Assert.That(result.Error, Does.Contain(message).And.Not.Contain("Exception"));
        Assert.That(result.Status, Is.LessThanOrEqualTo(1));
    }

    [TestCase("Hex(", "log.body", ")")]
    [TestCase("Hex(", "\"ab\"", ")")]
    [TestCase("String([", "log.body", "])")]
    public void ATextThatGrowsWithEachConverterIsStopped(string opening, string seed, string closing)
    {
        string rule = $"set(log.body, {Repeat(opening, 40)}{seed}{Repeat(closing, 40)})";

        Assert.That(RunRule("ottl", rule, "--limit text-length=1000000").Error, Does.Contain("longer than 1000000"));
    }

    [Test]
    public void FoldingKeepsNoLargeConstant()
    {
        const string Large = "Format(\"%999999d#\", [1])";

        CommandResult result = RunRule("ottl", Repeat($"set(log.body, {Large}) where log.flags == 1\n", 400));

        Assert.That(result, Is.EqualTo(new CommandResult(0, "", "")));
    }

    [Test]
    public void AnXPathThatMultipliesItsWorkIsStopped()
    {
        string path = Repeat("//*[count(", 8) + "//*" + Repeat(")>0]", 8);

        CommandResult result = RunRule("ottl", $"set(log.body, GetXML(\"<a>{Repeat("<b/>", 100)}</a>\", \"{path}\"))");

        Assert.That(result.Error, Does.Contain("too many steps"));
    }

    [Test]
    public void DeepDataIsRefused()
    {
        (string Function, string Opening)[] formats = [("parse_json", "["), ("parse_yaml", "["), ("parse_xml", "<a>")];

        AssertAllPass(
        [
            .. formats.Select(format => Case(
                "tql",
                $"s.{format.Function}()",
                $$"""[{"s":"{{Repeat(format.Opening, 20_000)}}"}]""",
                """{"values":[null]}""")),
        ]);
    }

    private static string Repeat(string text, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(number => text.Replace("#", $"{number}")));

    private static string Metric(int value) => $$"""{"metrics":"# TYPE n counter\nn {{value}}\n"}""";

    private static bool Compiles(ValueMap result) => result["actual"].AsMap()["compiles"].AsBool();

    private static ValueMap Case(string dialect, string source, string? input = null, string expect = "null") => new()
    {
        ["dialect"] = dialect,
        ["source"] = source,
        ["input"] = JsonValueReader.Parse(input ?? dialect switch
        {
            "ottl" => Logs,
            "mtail" => """["ab"]""",
            "betrace" => """[[{"name":"a"}]]""",
            _ => $"[{Event}]",
        }),
        ["expect"] = JsonValueReader.Parse(expect),
    };

    private void AssertAllPass(params ValueMap[] cases) => Run(cases, setUp: "true");

    private ValueMap[] Run(ValueMap[] cases, string setUp)
    {
        using var folder = new TemporaryFolder();
        folder.Write("cases.jsonl", string.Join<ValueMap>('\n', cases));

        CommandResult result = RulecProcess.Shell(folder, $"{setUp}; rulec test --json cases.jsonl {BackendOption()}");

        string problems = Regex.Replace(result.Error, ".* expects nothing.*\n", "");
        Assert.That(result.Status, Is.Zero, problems[..Math.Min(problems.Length, 2000)]);
        return [.. result.Output.TrimEnd().Split('\n').Select(line => JsonValueReader.Parse(line).AsMap())];
    }

    private CommandResult RunRule(string dialect, string rule, string options = "")
    {
        using var folder = new TemporaryFolder();
        folder.Write($"r.{dialect}", rule);
        folder.Write("input", dialect == "ottl" ? Logs : Event);
        return RulecProcess.Shell(folder, $"rulec run r.{dialect} input {BackendOption()} {options} > /dev/null");
    }

    private string BackendOption() => $"--backend {Backend.ToString().ToLowerInvariant()}";
}
