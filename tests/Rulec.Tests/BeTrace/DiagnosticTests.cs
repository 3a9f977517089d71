using Rulec.Tests.Support;

namespace Rulec.Tests.BeTrace;

internal sealed class DiagnosticTests
{
    private const string Has = "trace.has(job)";

    [TestCase($"{Has} trace.count(b) > 1", $"write {Has} and trace.count(b) > 1")]
    [TestCase($"{Has} && trace.has(b)", $"write {Has} and trace.has(b)")]
    [TestCase($"{Has} || trace.has(b)", $"write {Has} or trace.has(b)")]
    [TestCase($"{Has} AND trace.has(b)", "did you mean 'and'?")]
    [TestCase($"NOT {Has}", "did you mean 'not'?")]
    [TestCase($"!{Has}", $"write not {Has}")]
    [TestCase($"{Has}.where(not size > 9)", $"write {Has}.where(size <= 9)")]
    [TestCase("trace.has(\"job.run\")", "write job.run")]
    [TestCase("has(job)", $"write {Has}")]
    [TestCase("job", $"write {Has}")]
    [TestCase("trace.exists(job)", $"write {Has}")]
    [TestCase("trace.cuont(job) > 1", "did you mean 'trace.count'?")]
    [TestCase("trace.has(job run)", "a name with a space needs quotes: write \"job run\"")]
    [TestCase("trace.has(job-run)", "write \"job-run\"")]
    [TestCase("trace.has(2nd)", "write \"2nd\"")]
    [TestCase($"{Has}.where(size > 9 and unit == kb)", $"write {Has}.where(size > 9).where(unit == kb)")]
    [TestCase($"{Has}.where(size > 9 or ok)", $"write {Has}.where(size > 9) or {Has}.where(ok == true)")]
    [TestCase($"{Has}.where(ok)", "write ok == true")]
    [TestCase($"{Has}.where(size = 9)", "write size == 9")]
    [TestCase("trace.where(size > 9)", "write trace.has(span_name).where(size > 9)")]
    [TestCase("trace.has(trace.count(job) > 3)", "write trace.count(job) > 3")]
    [TestCase("trace.count(job)", "write trace.count(job) > 0")]
    [TestCase("trace.count(job).where(size == 1)", $"write trace.count(job) > 0 and {Has}.where(size == 1)")]
    [TestCase($"{Has}.where(unit > kb)", "write unit == kb")]
    [TestCase($"{Has}.where(ok > true)", "write ok == true")]
    [TestCase($"{Has}.where(size > \"9\")", "write size > 9")]
    [TestCase($"{Has}.where(unit in [])", "write unit in [first, second]")]
    [TestCase($"{Has}.where(unit in kb)", "write unit in [kb]")]
    [TestCase($"{Has}.where(unit == [kb, mb])", "write unit in [kb, mb]")]
    [TestCase($"{Has}.where(ok in [true, false])", "write ok == true")]
    [TestCase($"{Has}.where(path matches /tmp/.*)", "write path matches \"/tmp/.*\"")]
    [TestCase($"{Has}.where(path matches '/tmp/.*')", "write path matches \"/tmp/.*\"")]
    [TestCase($"{Has}.where(path contains \"a.b\")", """write path matches ".*a\\.b.*" """)]
    [TestCase($"{Has}.where(zone == eu-west)", "write zone == \"eu-west\"")]
    [TestCase($"{Has}.where(size == 2.5e3)", "write size == 2500")]
    [TestCase($"{Has}.where(size == 0x1F)", "write size == 31")]
    [TestCase($"{Has}.where(size == -5)", "compare with zero: size < 0")]
    [TestCase("when job always done", "write when { job }")]
    [TestCase($"when {{ {Has}.where(ok) }} always {{ done }}", "write job.where(ok)")]
    [TestCase("when { size > 9 } always { done }", "write span_name.where(amount > 1000)")]
    [TestCase("when { GET /cart } always { done }", "a name with a space needs quotes: write \"GET /cart\"")]
    [TestCase("when { get-cart.where(ok) } always { done }", "write \"get-cart\"")]
    [TestCase("when { count(job) } always { done }", "write count(job) > 0")]
    public void MistakeIsAnErrorThatShowsTheRightForm(string source, string help) =>
        Assert.That(Summarize(source), Is.EqualTo([(Severity.Error, help.TrimEnd())]));

    [TestCase("unit == \"kb\"", "write unit == kb")]
    [TestCase("size == \"9\"", "write size == 9")]
    [TestCase("unit in [\"kb\", \"m b\"]", "write unit in [kb, \"m b\"]")]
    [TestCase("unit in [kb]", "write unit == kb")]
    [TestCase("path matches \"/tmp/a.\"", """write path matches "/tmp/a\\." """)]
    [TestCase("path matches \"/tmp/a\"", "write path == \"/tmp/a\"")]
    [TestCase("""path matches "\d+" """, """write "\\d+" """)]
    [TestCase("ok == TRUE", "write ok == true")]
    [TestCase("ok == False", "write ok == false")]
    [TestCase("flag == 1", "write flag == true")]
    [TestCase("user.is_admin != 0", "write user.is_admin != false")]
    public void PoorStyleIsAWarningThatShowsTheRightForm(string filter, string help) =>
        Assert.That(Summarize($"{Has}.where({filter})"), Is.EqualTo([(Severity.Warning, help.TrimEnd())]));

    [TestCase($"""{Has}.where(path == "/tmp/a").where(size == 1).where(code in [1, 2, ok])""")]
    [TestCase($"""{Has}.where(path matches "a.*\\.[.]\\Qa.b\\E") or {Has}.where(word == "TRUE")""")]
    [TestCase("""when { job.where(unit == "kb" and path matches "tmp") } always { done }""")]
    public void PlainMeaningGetsNoWarning(string source) => Assert.That(Summarize(source), Is.Empty);

    [TestCase("when { pool.where(used > limit) } always { page }")]
    [TestCase("when { pool.used <= limit } always { page }")]
    public void OrderingByAWordIsAWarning(string source) => Assert.That(
        Summarize(source), Is.EqualTo([(Severity.Warning, "compare with a number; for the text, write \"limit\"")]));

    [Test]
    public void AllMistakesAreReportedTogether()
    {
        RuleCompiler.TryCompile(
            "!trace.has('job') && trace.has(b).where(size > big)\n  or trace.count(c)",
            Dialect.BeTrace,
            out _,
            out IReadOnlyList<Diagnostic> found);

        GeneratedFile.AssertCurrent("tests/Rulec.Tests/BeTrace/Diagnostics.txt", string.Join('\n', found) + "\n");
    }

    [TestCase("(")]
    [TestCase("not(")]
    [TestCase("a.where(")]
    [TestCase("[")]
    public void DeepNestingIsAnError(string opening)
    {
        string source = string.Concat(Enumerable.Repeat(opening, 8_000));

        RuleCompiler.TryCompile(source, Dialect.BeTrace, out _, out IReadOnlyList<Diagnostic> found);

        Assert.That(found.Select(diagnostic => diagnostic.Code), Is.EqualTo(["RC0002"]));
    }

    private static IEnumerable<(Severity, string?)> Summarize(string source)
    {
        RuleCompiler.TryCompile(source, Dialect.BeTrace, out _, out IReadOnlyList<Diagnostic> found);
        return found.Select(diagnostic => (diagnostic.Severity, diagnostic.Help));
    }
}
