using System.Globalization;
using System.Text;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Input;

/// <summary>Files as people save them, and machines as people set them up.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SavedFileTests : IDisposable
{
    private const string Event = "{\"name\":\"café\"}\n";
    private const string Rule = "/name == \"café\"";

    private readonly TemporaryFolder _folder = new();

    public SavedFileTests() => _folder.Write("all.dataprepper", "true");

    public void Dispose() => _folder.Dispose();

    [Test]
    public void EncodingNamesTheCodePageOfInputAndOfARuleThatIsNotUtf8(
        [Values("windows-1252", "1252")] string name, [Values] bool isRuleUtf8)
    {
        string rule = _folder.Write("r.dataprepper", (isRuleUtf8 ? Encoding.UTF8 : Encoding.Latin1).GetBytes(Rule));
        string input = _folder.Write("in", Encoding.Latin1.GetBytes(Event));

        Assert.That(
            CommandLine.Rulec("run", rule, input, "--encoding", name), Is.EqualTo(new CommandResult(0, Event, "")));
    }

    [Test]
    public void AnUnknownEncodingIsBadUsage() =>
        Assert.That(CommandLine.Rulec("run", "r.tql", "--encoding", "klingon").Status, Is.EqualTo(2));

    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", false)]
    [TestCase("utf-32", true)]
    public void WideEncodingsAreRecognised(string name, bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] mark = isMarked ? encoding.GetPreamble() : [];
        string rule = _folder.Write("r.dataprepper", [.. mark, .. encoding.GetBytes(Rule)]);
        string input = _folder.Write("in", [.. mark, .. encoding.GetBytes(Event)]);

        Assert.That(CommandLine.Rulec("run", rule, input), Is.EqualTo(new CommandResult(0, Event, "")));
    }

    [Test]
    public void ARuleMayHaveCarriageReturnsAlone() => Assert.That(
        CommandLine.RulecWithInput("{}", "run", _folder.Write("r.tql", "// A comment.\ra = 1\r")).Output,
        Is.EqualTo("{\"a\":1}\n"));

    [TestCase("a\rb\r", true)]
    [TestCase("a\r", false)]
    [TestCase("10%\r100%\nb", false)]
    public void ALogWithCarriageReturnsAloneGetsAWarning(string log, bool warns) => Assert.That(
        CommandLine.RulecWithInput(log, "run", _folder.Write("r.mtail", "counter n\n/$/ {\nn++\n}\n")).Error,
        warns ? Does.Contain("a carriage return alone does not end a line") : Is.Empty);

    [Test]
    public void CasesAreFoundInCapitalsAndReadInTheirCodePage()
    {
        const string Case = """
            {"dialect":"dataprepper","source":"/name == \"caf\u00e9\"","input_file":"in","expect":{"values":[true]}}
            """;
        _folder.Write("CASES.JSONL", Case);
        _folder.Write("in", Encoding.Latin1.GetBytes(Event));

        Assert.That(
            CommandLine.Rulec("test", _folder.Path, "--encoding", "1252"),
            Is.EqualTo(new CommandResult(0, "1 passed, 0 failed\n", "")));
    }

    [Test]
    public void ATrailingCommaIsNamed() => Assert.That(
        RunAll("{\"a\":1,}").Error,
        Does.StartWith("-(1): error: not valid JSON: The JSON object contains a trailing comma at the end.\n"));

    [Test]
    public void AFullDiskUnderTheErrorsIsAFailure() => Assert.That(
        RulecProcess.Shell(_folder, "echo { | rulec run all.dataprepper 2> /dev/full"),
        Is.EqualTo(new CommandResult(1, "", "")));

    [Test]
    public void BadBytesInARuleOrInTheFilesOfACaseAreReported()
    {
        string rule = _folder.Write("r.dataprepper", Encoding.Latin1.GetBytes($"\n{Rule}"));
        string input = _folder.Write("in", Encoding.Latin1.GetBytes(Event));
        string cases = _folder.Write(
            "c.jsonl", """{"dialect":"dataprepper","source_file":"r.dataprepper","input_file":"in"}""");
        const string Warning = "warning: bytes that are not UTF-8 were read as U+FFFD\n";

        Assert.That(CommandLine.Rulec("check", rule), Is.EqualTo(new CommandResult(0, "", $"{rule}(2): {Warning}")));
        Assert.That(
            CommandLine.Rulec("test", cases).Error, Does.StartWith($"{rule}(2): {Warning}{input}(1): {Warning}"));
    }

    [TestCase("r.dataprepper", "/a == “x”", "curly quote")]
    [TestCase("r.dataprepper", "/a ==\u00A01", "non-breaking space")]
    [TestCase("r.ottl", "set(log.body, “x”)", "curly quote")]
    [TestCase("r.ottl", "set(log.body,\u00A01)", "non-breaking space")]
    [TestCase("r.tql", "a = “x”", "curly quote")]
    [TestCase("r.tql", "where\u00A0a", "non-breaking space")]
    [TestCase("r.mtail", "counter a as “x”\n/a/ {\na++\n}\n", "curly quote")]
    [TestCase("r.mtail", "counter a\n/a/ {\na+\u00A0+\n}\n", "non-breaking space")]
    [TestCase("r.betrace", "trace.has(a).where(b == “x”)", "curly quote")]
    [TestCase("r.betrace", "trace.has(a) and\u00A0trace.has(b)", "non-breaking space")]
    [TestCase("r.yaml", "transform:\n  error_mode: “ignore”\n", "curly quote")]
    [TestCase("r.yaml", "transform:\n  log_statements:\n    - set(log.body, “x”)\n", "curly quote")]
    [TestCase("r.yaml", "processors:\n\u00A0\u00A0transform:\n", "non-breaking space")]
    [TestCase("r.yaml", "transform:\n  error_mode:\u00A0ignore\n", "non-breaking space")]
    [TestCase("r.yaml", "transform:\n  error_mode:\u00A0ignore\n  log_statements: []\n", "non-breaking space")]
    [TestCase("r.yaml", "route:\n  - a:\u00A0'/b == 1'\n", "(2,7): warning RC0101: unexpected non-breaking space")]
    [TestCase("r.yaml", "route:\n  - a: '/b == “x”'\n", "curly quote")]
    [TestCase("r.yaml", "route:\n  - a: ‘/b == 1’\n", "curly quote")]
    [TestCase("r.yaml", "route:\n  - a: '/b ==\u00A01'\n", "non-breaking space")]
    [TestCase("r.yaml", "route:\n  - a: /a\n\t- b: /b\n", "(3,1): error RC0101: unexpected tab")]
    [TestCase("r.yaml", "# Routes.\nroute:\n\t- a: /a\n", "(3,1): error RC0101: unexpected tab")]
    public void PastedCharactersAreNamed(string name, string rule, string character)
    {
        CommandResult result = CommandLine.Rulec("check", _folder.Write(name, rule));

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.Contain(character));
    }

    [Test]
    public void AnArrayOnOneLineMayBeLongerThanALine([Values("", "\n", "\r\n")] string end)
    {
        string[] items = [.. Enumerable.Range(0, 20_000).Select(number => $"{{\"n\":{number},\"s\":\"é  é\"}}")];

        Assert.That(
            RunAll($"[{string.Join(", ", items)}]{end}", "--limit", "line-length=1000"),
            Is.EqualTo(new CommandResult(0, string.Join('\n', items) + "\n", "")));
    }

    [Test]
    public void TheLinesAfterADamagedLongArrayStillRun()
    {
        string filler = string.Concat(Enumerable.Repeat("{},", 100_000));

        CommandResult result = RunAll($"[{{\"n\":1}},oops,{filler}]\n{{\"n\":2}}\nbad\n");

        Assert.That(result.Output, Is.EqualTo("{\"n\":1}\n{\"n\":2}\n"));
        Assert.That(result.Error, Does.Match(@"^-\(1\): error: .*rest of the line is skipped\n-\(3\): error"));
    }

    [Test]
    public void ADocumentOverManyLinesIsBoundedToo() => Assert.That(
        RunAll($"{{\"a\":[\n{string.Concat(Enumerable.Repeat("1,\n", 600))}1]}}", "--limit", "line-length=1000").Error,
        Does.StartWith("-(1): error: the document is longer than 1,000 bytes"));

    [TestCase("printf 'PK\\3\\4abc' | rulec run all.dataprepper", "it is not text, but a zip archive")]
    [TestCase("printf 'abc\\0\\1' > r.tql; rulec check r.tql", "r.tql: error: cannot be read: it is not text")]
    [TestCase("rulec check --dialect tql /dev/zero", "the rule is longer than")]
    [TestCase("seq -f '{\"n\":%g}' 9999 | gzip > all.gz; head -c 9000 all.gz | rulec run all.dataprepper", "truncated")]
    [TestCase("echo {} | rulec run all.dataprepper > /dev/full", "rulec: cannot write the output")]
    public void WhatCannotBeReadOrWrittenIsAnError(string script, string message)
    {
        CommandResult result = RulecProcess.Shell(_folder, script);

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.Contain(message).And.Not.Contain("Exception"));
    }

    [Test]
    public void AClosedPipeEndsTheRunQuietly() => Assert.That(
        RulecProcess.Shell(_folder, "rulec run all.dataprepper < <(yes {} 2> /dev/null) | head -1"),
        Is.EqualTo(new CommandResult(0, "{}\n", "")));

    [TestCase("tr-TR", Backend.IL)]
    [TestCase("tr-TR", Backend.Interpreter)]
    [TestCase("de-DE", Backend.IL)]
    [TestCase("de-DE", Backend.Interpreter)]
    [Category(Categories.Slow)]
    public void OwnCasesPassInAnotherCulture(string name, Backend backend)
    {
        List<RuleCase> cases = [.. CaseFiles.Own.SelectMany(CaseFiles.ReadOwn)];
        CultureInfo usual = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(name);
            Assert.That(CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator, Is.EqualTo(","));

            // A file name of its own keeps the cache from giving rules that were compiled in another culture.
            var options = new CompileOptions { Backend = backend, FileName = name };
            CaseFiles.AssertAllPass(cases, ruleCase => CaseRunner.Run(ruleCase, options, CaseRunner.Compile));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Test]
    [Category(Categories.Slow)]
    public void OwnCasesPassInAnotherTimeZone([Values("il", "interpreter")] string backend)
    {
        string cases = Repository.PathOf(CaseFiles.OwnFolder);

        // Several cases build up to a limit, one after another, and a capped collector frees that too late at times.
        CommandResult result = RulecProcess.Shell(
            _folder, $"unset DOTNET_GCHeapHardLimit; TZ=Asia/Kathmandu rulec test '{cases}' --backend {backend}");

        Assert.That(result.Output, Does.Match(@"^\d+ passed, 0 failed\n$"), result.Error);
    }

    private CommandResult RunAll(string input, params string[] options) =>
        CommandLine.RulecWithInput(input, ["run", Path.Combine(_folder.Path, "all.dataprepper"), .. options]);
}
