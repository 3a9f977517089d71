using CsCheck;
using Microsoft.Extensions.Time.Testing;
using Rulec.Runtime.Metrics;
using Rulec.Tests.Support;

namespace Rulec.Tests.Mtail;

internal sealed class DifferentialTests
{
    private const int Programs = 300;

    [Test]
    public void BackendsAgreeOnMetricsAndErrors()
    {
        (int total, int compiled, int failing) = (0, 0, 0);

        RandomPrograms.Runs.Check(
            Programs,
            run =>
            {
                string? expected = Outcome(run.Program, run.Lines, Backend.Interpreter);
                Assert.That(Outcome(run.Program, run.Lines, Backend.IL), Is.EqualTo(expected));
                total++;
                compiled += expected is null ? 0 : 1;
                failing += expected?.Contains(": error: ", StringComparison.Ordinal) == true ? 1 : 0;
            },
            run => $"{run.Program}\n{string.Join('\n', run.Lines)}");

        Assert.That(compiled, Is.GreaterThan(0.9 * total));
        Assert.That(failing, Is.GreaterThan(0.1 * total));
    }

    [Test]
    public void DamagedProgramsGetDiagnosticsAndNoException()
    {
        Gen<string> junk = Gen.OneOfConst(
            "", "{", "}", "(", "]", "/", "\"", "\n", " next ", " def ", "@", " counter ", "#", "!", " del ");
        int refused = 0;

        Gen.Select(RandomPrograms.Runs, Gen.Double[0, 1], Gen.Int[0, 6], junk, Damage).Check(
            3 * Programs,
            program =>
            {
                var options = new CompileOptions { Dialect = Dialect.Mtail, Backend = Backend.Interpreter };
                bool compiles =
                    RuleCompiler.TryCompile(program, options, out _, out IReadOnlyList<Diagnostic> diagnostics);
                Assert.That(
                    diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error), Is.Not.EqualTo(compiles));
                refused += compiles ? 0 : 1;
            });

        Assert.That(refused, Is.GreaterThan(Programs));
    }

    private static string Damage((string Program, string[] Lines) run, double place, int length, string junk)
    {
        int start = (int)(place * (run.Program.Length - length));
        return run.Program.Remove(start, length).Insert(start, junk);
    }

    private static string? Outcome(string program, string[] lines, Backend backend)
    {
        var options = new CompileOptions
        {
            Dialect = Dialect.Mtail,
            Backend = backend,
            TimeProvider = new FakeTimeProvider(),
        };
        if (!RuleCompiler.TryCompile(program, options, out CompiledRule? rule, out _))
        {
            return null;
        }

        Context context = MtailFixture.Feed(rule, lines);
        using var text = new StringWriter();
        new PrometheusWriter(text) { WritesTimestamps = true }.Write(rule.Metrics.Snapshot());
        return text + string.Join('\n', context.Errors);
    }
}
