using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

internal sealed class RuleLimitsTests(Backend backend) : BackendFixture(backend)
{
    private const string Text = "abcdefghij";
    private const string Event = $$"""{"a":"{{Text}}","xs":[1,2,3],"y":"a: &a {{Text}}\nb: *a"}""";
    private const string Request =
        $$$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":"{{{Text}}}"}}]}]}]}""";

    [TestCase("source-length=5", "r.tql", "where a != null", "longer than 5 characters")]
    [TestCase("nesting=1", "r.tql", "b = [[a]]", "nested too deeply")]
    [TestCase("nesting=1", "r.yaml", "transform: {log_statements: ['set(log.body, [1])']}", "nested too deeply")]
    [TestCase("data-depth=1", "r.dataprepper", "/a != null", "nests more than 1 level deep")]
    [TestCase("data-depth=1", "r.tql", "b = 1", "nests more than 1 level deep")]
    [TestCase("data-depth=2", "r.tql", "b = [xs]", "nested too deeply")]
    [TestCase("data-depth=7", "r.ottl", "log.body != nil", "nests more than 7 levels deep")]
    [TestCase("data-depth=1", "r.yaml", "transform: {error_mode: ignore}", "the YAML")]
    [TestCase("pattern-length=3", "r.dataprepper", """/a =~ "ab.*j" """, "longer than 3 characters")]
    [TestCase("pattern-length=3", "r.mtail", "counter n\n/ab.*j/ {\nn++\n}\n", "longer than 3 characters")]
    [TestCase("pattern-length=3", "r.ottl", "IsMatch(log.body, log.body)", "longer than 3 characters")]
    [TestCase("text-length=15", "r.dataprepper", """/a + /a != "" """, "too long")]
    [TestCase("text-length=15", "r.ottl", """set(log.body, Concat([log.body, log.body], ""))""", "longer than 15")]
    [TestCase("text-length=15", "r.ottl", """replace_pattern(log.body, ".", "xx")""", "too long")]
    [TestCase("text-length=5", "r.ottl", "set(log.cache[log.body], [1, 2])\nflatten(log.cache)", "keys are too long")]
    [TestCase("text-length=15", "r.tql", "b = a.repeat(2)", "at most 15 characters")]
    [TestCase("text-length=15", "r.mtail", "text t\n/(.+)/ {\nt = $1 + $1\n}\n", "too long")]
    [TestCase("value-bytes=50", "r.tql", "b = [xs, xs]", "too much data")]
    [TestCase("value-bytes=50", "r.tql", "unroll xs", "too much data")]
    [TestCase("value-bytes=50", "r.ottl", "set(log.body, [log.body, log.body])", "too much data")]
    [TestCase("steps=10", "r.tql", "b = xs.map(x => x + 1)", "too many steps")]
    [TestCase("label-sets=1", "r.mtail", "counter n by k\n/a/ {\nn[1]++\nn[2]++\n}\n", "too many sets of labels")]
    [TestCase("value-bytes=50", "r.mtail", "counter n by k\n/(.+)/ {\nn[$1]++\nn[\"\"]++\n}\n", "too many sets")]
    [TestCase("yaml-alias-size=5", "r.tql", "b = y.parse_yaml()", "aliases stand for too much")]
    [TestCase("yaml-alias-size=2", "r.yaml", "transform: &t {error_mode: ignore}\nfilter: *t", "aliases stand for")]
    [TestCase("line-length=20", "r.tql", "b = 1", "longer than 20 bytes")]
    public void ALoweredLimitRefusesWhatTheDefaultAllows(string limit, string name, string rule, string message)
    {
        using var folder = new TemporaryFolder();
        string input = name is "r.ottl" or "r.yaml" ? Request : Event;
        string[] run = ["run", folder.Write(name, rule), "--backend", Backend.ToString().ToLowerInvariant()];

        Assert.That(CommandLine.RulecWithInput(input, run).Error, Does.Not.Contain(message).And.Not.Contain("error"));
        Assert.That(
            CommandLine.RulecWithInput(input, [.. run, "--limit", "label-sets=9", "--limit", limit]).Error,
            Does.Contain(message));
    }

    [TestCase("depth=1")]
    [TestCase("label-sets")]
    [TestCase("label-sets=0")]
    [TestCase("pattern-length=1000001")]
    [TestCase("steps=0")]
    [TestCase("text-length=4294967297")]
    [TestCase("nesting=10001")]
    [TestCase("data-depth=10001")]
    public void ALimitThatCannotBeSetIsBadUsage(string limit) =>
        Assert.That(CommandLine.Rulec("check", "r.tql", "--limit", limit).Status, Is.EqualTo(2));

    [Test]
    public void TailTakesLimits()
    {
        using var folder = new TemporaryFolder();
        string program = folder.Write("r.mtail", "counter n by k\n/(.)/ {\nn[$1]++\n}\n");
        CommandResult With(string limit) => CommandLine.RulecWithInput(
            "a\nb\n", "tail", "-progs", program, "-logs", "-", "-one_shot", "-backend", BackendName, "--limit", limit);

        Assert.That(With("label-sets=2").Error, Does.Not.Contain("too many"));
        Assert.That(With("label-sets=1").Error, Does.Contain("too many sets of labels"));
        Assert.That(With("steps=1").Error, Does.Contain("too many steps"));
        Assert.That(With("steps=0").Status, Is.EqualTo(2));
    }

    [Test]
    public void RulesThatShareAContextKeepTheirOwnLimits()
    {
        CompileOptions options = OptionsFor(Dialect.DataPrepper);
        CompiledRule strict = RuleCompiler.Compile("/a + /a", options with { Limits = new() { TextLength = 15 } });
        var context = Context.FromJson(Event);

        Assert.That(strict.Evaluator(context).IsNull);
        Assert.That(RuleCompiler.Compile("/a + /a", options).Evaluator(context).AsString(), Is.EqualTo(Text + Text));
    }

    [Test]
    public void AFullProgramCountsTheLabelsItHasAndTakesNewOnesAfterADeletion()
    {
        const string Program = "counter n by k\n/^(\\w)/ {\nn[$1]++\n}\n/^-(\\w)/ {\ndel n[$1]\n}\n";
        CompiledRule rule =
            RuleCompiler.Compile(Program, OptionsFor(Dialect.Mtail) with { Limits = new() { LabelSets = 2 } });
        var context = new Context();

        foreach (string line in (string[])["a", "b", "c", "a", "-b", "d"])
        {
            context.Line = line.AsMemory();
            rule.Mutator(context);
        }

        Assert.That(context.ErrorCount, Is.EqualTo(1));
        Assert.That(
            rule.Metrics.Snapshot().Select(sample => (sample.Labels[0].Value, sample.Value)),
            Is.EquivalentTo([("a", 2.0), ("d", 1.0)]));
    }

    [TestCase("../zoneinfo/Europe/Paris")]
    [TestCase("/usr/share/zoneinfo/Europe/Paris")]
    public void AZoneIsANameAndNotAPath(string zone)
    {
        bool Compiles(string name) => RuleCompiler.TryCompile(
            $"""set(log.time, Time(log.body, "%Y", "{name}"))""", OptionsFor(Dialect.Ottl), out _, out _);

        Assert.That((Compiles("Europe/Paris"), Compiles(zone)), Is.EqualTo((true, false)));
    }

    [TestCase("r.tql", """b = "<!DOCTYPE a [<!ENTITY e SYSTEM 'file://#'>]><a>&e;</a>".parse_xml()""", "invalid XML")]
    [TestCase("r.tql", """b = "!System.IO.FileInfo '#'".parse_yaml()""", "hidden.xml")]
    [TestCase("r.ottl", """set(log.body, GetXML("<a/>", "document('#')"))""", "invalid XPath")]
    [TestCase("r.yaml", "transform:\n  log_statements:\n    - set(log.body, \"${file:#}\")", "file")]
    public void ARuleReadsNoFile(string name, string rule, string expected)
    {
        using var folder = new TemporaryFolder();
        rule = rule.Replace("#", folder.Write("hidden.xml", "<b>classified</b>").Replace('\\', '/'));

        CommandResult result = CommandLine.RulecWithInput(
            name == "r.tql" ? Event : Request, "run", folder.Write(name, rule),
            "--backend", Backend.ToString().ToLowerInvariant());

        Assert.That(result.Output + result.Error, Does.Contain(expected).And.Not.Contain("classified"));
    }
}
