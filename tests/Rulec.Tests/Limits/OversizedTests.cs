using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>Rules and data that are too large, in a process with little heap. Each is refused or answered.</summary>
[Category(Categories.Slow)]
internal sealed class OversizedTests(Backend backend) : CappedFixture(backend)
{
    private const string LargeBody = "set(log.body, Format(\"%999999s\", [log.body]))\n";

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
    [TestCase("mtail", "text t\nt = \"ab\"\n", "t += t\n", "too much data")]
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

    [TestCase("tql", "x = s.repeat(2G)", "at most 67108864 characters")]
    [TestCase("tql", "x = s.pad_start(2G)", "at most 67108864 characters")]
    [TestCase("tql", "x = \"ab\".repeat(2G)", "at most 67108864 characters")]
    [TestCase("tql", "l = s.repeat(500).split(\"a\")\nx = l.map(a => l.map(b => l.map(c => l)))", "too much data")]
    [TestCase("tql", "let $s = \"ab\".repeat(1M)\nx = $s.repeat(9).repeat(3)", "constants of this rule are too large")]
    public void TheDefaultsStopALargeValue(string dialect, string rule, string message) =>
        Assert.That(RunRule(dialect, rule).Error, Does.Contain(message).And.Not.Contain("Exception"));

    [TestCase("tql", "x = (l", ".type_of()", 12, ").kind", "nested too deeply")]
    [TestCase("tql", "x = l", ".zip(l)", 3000, ".string()", "nested too deeply")]
    [TestCase("tql", "x = l", ".value_counts()", 3000, ".distinct()", "nested too deeply")]
    [TestCase("tql", "s = s.repeat(1M)\nx = l", ".append(s)", 1000, ".string()", "too many steps")]
    [TestCase("ottl", $"{LargeBody}set(log.body, String([", "log.body, ", 3000, "1]))", "too much data")]
    [TestCase("ottl", $"{LargeBody}set(log.body, Concat([", "[log.body], ", 3000, "1], \"\"))", "too many steps")]
    public void AValueThatGrowsWithinOneExpressionIsStopped(
        string dialect, string start, string link, int count, string end, string message) => Assert.That(
        RunRule(dialect, start + Repeat(link, count) + end).Error, Does.Contain(message).And.Not.Contain("Exception"));

    [Test]
    public void IndentationThatMultipliesATextIsStopped([Values("print_json", "print_yaml")] string function)
    {
        string rule = $"{Repeat("a.", 200)}a = s.repeat(100k).split(\"a\")\nx = a.{function}()";

        Assert.That(RunRule("tql", $"drop a\n{rule}", "--limit text-length=1000000").Error, Does.Contain("at most"));
    }

    [TestCase("r.tql", "head -c 5000000 /dev/zero | tr '\\0' ' ' > r.tql", "longer than 4,194,304 characters")]
    [TestCase("r.mtail", "echo \"/$(seq -s '|' 30000)/ {}\" > r.mtail", "the pattern is too large")]
    [TestCase("r.mtail", "echo \"/$(printf 'a{1000}%.0s' {1..9999})/ {}\" > r.mtail", "the pattern is too large")]
    [TestCase("r.yaml", "printf '[%.0s' {1..20000} > r.yaml", "nest")]
    public void TheDefaultsRefuseALargeRule(string name, string write, string message)
    {
        using var folder = new TemporaryFolder();

        CommandResult result = RulecProcess.Shell(folder, $"{write}; rulec check {name} --backend {BackendName}");

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.Contain(message).And.Not.Contain("Exception"));
    }

    [TestCase("r.dataprepper", "true", "{}")]
    [TestCase("r.mtail", "counter n\n/{}/ {\nn++\n}\n", "n 1")]
    public void AnEndlessLineIsSkipped(string name, string rule, string output)
    {
        const string Lines = "(head -c 600000000 /dev/zero | tr '\\0' a; echo; echo {})";
        using var folder = new TemporaryFolder();
        folder.Write(name, rule);

        CommandResult result = RulecProcess.Shell(folder, $"{Lines} | rulec run {name} --backend {BackendName}");

        Assert.That(result.Error, Does.StartWith("-(1): error: the line is longer than 268,435,456 bytes"));
        Assert.That(result.Output, Does.EndWith($"{output}\n"));
    }

    [Test]
    public void EndlessLabelsAreStopped()
    {
        using var folder = new TemporaryFolder();
        folder.Write("r.mtail", "counter n by k\n/(.+)/ {\nn[$1]++\n}\n");

        CommandResult result =
            RulecProcess.Shell(folder, $"seq 1200000 | rulec run r.mtail --backend {BackendName} | grep -c ^n");

        Assert.That(result.Error, Does.Contain("too many sets of labels").And.Contain("200,000 run-time errors"));
        Assert.That(result.Output, Is.EqualTo("1000000\n"));
    }

    [Test]
    public void AliasesThatDoubleAreStopped()
    {
        string yaml = "a0: &a0 [x]\n" + string.Concat(
            Enumerable.Range(0, 60).Select(level => $"a{level + 1}: &a{level + 1} [*a{level}, *a{level}]\n"));

        Assert.That(RunRule("yaml", yaml).Error, Does.Contain("aliases stand for"));
        Assert.That(RunRule("tql", $"x = (\"{yaml}#\" + s).parse_yaml()").Error, Does.Contain("aliases stand for"));
    }

    [Test]
    public void ARaisedLimitAllowsALargerPattern()
    {
        string words = Repeat("w#x|", 30_000) + "ab";
        string events = $$"""[{"s":"ab","p":"{{words}}"},{"s":"w","p":"{{words}}"}]""";
        const string Answers = """{"values":[true,false]}""";
        ValueMap[] cases =
        [
            Case("dataprepper", $"/s =~ \"{words}\"", events, Answers),
            Case("dataprepper", "/s =~ /p", events, Answers),
            Case("tql", $"s.match_regex(\"{Repeat("c{1000}", 100)}|ab\")", events, Answers),
            Case(
                "ottl",
                $"set(log.body, \"x\") where IsMatch(log.body, \"{words}\")",
                expect: $$"""{"otlp":{{Logs.Replace("\"ab\"", "\"x\"")}}}"""),
            Case("mtail", $"counter n\n/{words}/ {{\nn++\n}}\n", expect: Metric(1)),
        ];

        Run(cases, "ulimit -s 256", "--limit pattern-length=300000");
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

    private static string Metric(int value) => $$"""{"metrics":"# TYPE n counter\nn {{value}}\n"}""";
}
