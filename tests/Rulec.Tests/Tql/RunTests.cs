using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

internal sealed class RunTests(Backend backend) : BackendFixture(backend)
{
    [Test]
    public void ExampleReshapesFailedRequests()
    {
        string expected = File.ReadAllText(Repository.PathOf("examples/tql/normalized.jsonl"));

        CommandResult result = CommandLine.Rulec(
            "run",
            Repository.PathOf("examples/tql/normalize.tql"),
            Repository.PathOf("examples/tql/requests.jsonl"),
            "--backend",
            BackendName);

        Assert.That(result, Is.EqualTo(new CommandResult(0, expected, "")));
    }

    [TestCase("n > 1")]
    [TestCase("where n > 1")]
    public void FilterEchoesItsInput(string rule) => Assert.That(
        Run(rule, "{\"n\": 1}\n{ \"n\": 2, \"x\": 1.10 }\n"), Is.EqualTo(
            new CommandResult(0, "{ \"n\": 2, \"x\": 1.10 }\n", "")));

    [Test]
    public void ValuesAreJsonOrTql()
    {
        Assert.That(Run("[n * 1h]", """{"n": 1.5}""", "--values").Output, Is.EqualTo("[\"1.5h\"]\n"));
        Assert.That(Run("[n * 1h]", """{"n": 1.5}""", "--values", "--output", "tql").Output, Is.EqualTo("[1.5h]\n"));
    }

    [Test]
    public void FromReadsNoInput()
    {
        const string Rule = """
            from {t: 2031-01-01T00:00:00.5Z, ip: ::1, b: b"hi", s: secret("k"), x: 1e308 * 10, r: {xs: [1], e: []}}
            """;
        const string Json =
            """{"t":"2031-01-01T00:00:00.500Z","ip":"::1","b":"aGk=","s":"***","x":null,"r":{"xs":[1],"e":[]}}""";
        const string Printed = """
            {
              t: 2031-01-01T00:00:00.500Z,
              ip: ::1,
              b: b"hi",
              s: "***",
              x: inf,
              r: {
                xs: [
                  1,
                ],
                e: [],
              },
            }
            """;

        Assert.That(Run(Rule, "not JSON"), Is.EqualTo(new CommandResult(0, Json + "\n", "")));
        Assert.That(Run(Rule, "not JSON", "--output", "tql"), Is.EqualTo(new CommandResult(0, Printed + "\n", "")));
    }

    [TestCase("{}\n{}\nnot JSON\n")]
    [TestCase("[\n{},\n{},\nnot JSON\n")]
    public void HeadStopsReading(string input) =>
        Assert.That(Run("head 2", input), Is.EqualTo(new CommandResult(0, "{}\n{}\n", "")));

    [Test]
    public void LargeIntegersPassThrough()
    {
        const string Fields = """
            "a":18446744073709551615,"r":{"id":123456789012345678901234567891,"n":1},"xs":[-9223372036854775809,1e999]
            """;

        Assert.That(Run("m = r.n", $"{{{Fields}}}"), Is.EqualTo(new CommandResult(0, $"{{{Fields},\"m\":1}}\n", "")));
        Assert.That(
            Run("this = {...this, m: r.n} | where r[0] > 1", $"{{{Fields}}}").Output,
            Is.EqualTo($"{{{Fields},\"m\":1}}\n"));
        Assert.That(Run("select m = a / 2", """{"a":200000000000000000000}""").Output, Is.EqualTo("{\"m\":1E+20}\n"));
    }

    [TestCase("m = 1", """{"t":#,"r":{"xs":[-#e-3]},"m":1}""")]
    [TestCase("m = t > 1 and r.xs.sum() < 0", """{"t":#,"r":{"xs":[-#e-3]},"m":true}""")]
    [TestCase("t = t + 0", """{"t":1767225600.1234567,"r":{"xs":[-#e-3]}}""")]
    public void AFractionThatIsNotWrittenKeepsItsDigits(string rule, string output)
    {
        const string Digits = "1767225600.123456789";
        const string Input = """{"t":#,"r":{"xs":[-#e-3]}}""";

        Assert.That(
            Run(rule, Input.Replace("#", Digits)),
            Is.EqualTo(new CommandResult(0, output.Replace("#", Digits) + "\n", "")));
    }

    [Test]
    public void MetadataDoesNotOutliveItsEvent() => Assert.That(
        Run("if c { @name = \"set\" } | select n = @name", "{\"c\":true}\n{\"c\":false}").Output,
        Is.EqualTo("{\"n\":\"set\"}\n{\"n\":\"tenzir.json\"}\n"));

    [Test]
    public void WarningsAndBadLinesLoseNoOtherEvent()
    {
        CommandResult result = Run("b = a", "{}\n[1]\n{\"a\":1}\n");

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "{\"b\":null}\n{\"a\":1,\"b\":1}\n")));
        Assert.That(
            result.Error, Does.Contain("(1,5): warning: field 'a' not found").And.Contain("1 unreadable input"));
    }

    [Test]
    public void UnknownFormatIsBadUsage() => Assert.That(
        Run("pass", "{}", "--output", "yaml"),
        Is.EqualTo(new CommandResult(2, "", "rulec: --output cannot be 'yaml': tql has json and tql.\n")));

    [Test]
    public void ExplainShowsWhyAnEventWasDropped()
    {
        using var folder = new TemporaryFolder();
        string rule = folder.Write("rule.tql", "key = user + secret(\"k\")\nwhere n > 1 and ok");

        CommandResult result = CommandLine.RulecWithInput("""{"user": "ann", "n": 1}""", "explain", rule, "-");

        Assert.That(result.Output, Does.Contain("user + secret(\"k\")  => \"***\"").And.Contain("n > 1  => false"));
        Assert.That(result.Output, Does.Not.Contain("ok  => true"));
    }

    [TestCase("{a: [1,2], b: \"x, y\"} // note", true)]
    [TestCase("{\n a:[1 2]\n b:\"x, y\",\n}", true)]
    [TestCase("{a: [12], b: \"x, y\"}", false)]
    [TestCase("{a: [1, 2], b: \"x y\"}", false)]
    [TestCase("{a: [1, 2], b: \"x, y\"} {}", false)]
    [TestCase("", false)]
    public void CasesCompareTokens(string expected, bool passes)
    {
        using var folder = new TemporaryFolder();
        var ruleCase = new ValueMap
        {
            ["dialect"] = "tql",
            ["source"] = """from {a: [1, 2], b: "x, y"}""",
            ["expect"] = new ValueMap { ["tql"] = expected },
        };

        CommandResult result =
            CommandLine.Rulec("test", folder.Write("case.jsonl", ruleCase.ToString()), "--backend", BackendName);

        Assert.That(result.Status, Is.EqualTo(passes ? 0 : 1), result.Output);
    }

    private CommandResult Run(string rule, string input, params string[] options) =>
        CommandLine.RulecOnRule("run", "rule.tql", rule, input, ["--backend", BackendName, .. options]);
}
