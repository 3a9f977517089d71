using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using Rulec.Runtime.Metrics;
using Rulec.Tests.Support;
using Rulec.Tests.Trials;

namespace Rulec.Tests.Mtail;

internal sealed partial class DifferentialTests
{
    private const int Programs = 300;

    // A pack always has the system's clock, so each line is given a time first, and stamps of the clock are masked.
    private const string FixedTime = "settime(1700000000)\n";

    private static readonly CompileOptions Options = new() { Dialect = Dialect.Mtail, Backend = Backend.Interpreter };

    public static Gen<Trial> Trials => RandomPrograms.Runs.Select(
        run => new Trial(FixedTime + run.Program, Options, rule => Outcome(rule, run.Lines)));

    [GeneratedRegex(@"(?<= )\d{13}$", RegexOptions.Multiline)]
    private static partial Regex Stamp { get; }

    [Test]
    public void BackendsAgreeOnMetricsAndErrors()
    {
        (int total, int compiled, int failing) = (0, 0, 0);

        RandomPrograms.Runs.Check(
            Programs,
            run =>
            {
                string? expected =
                    Differential.TryCompile(FixedTime + run.Program, Options)?.AgreeOn(run.Lines, Outcome);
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
                bool compiles =
                    RuleCompiler.TryCompile(program, Options, out _, out IReadOnlyList<Diagnostic> diagnostics);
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

    private static string Outcome(CompiledRule rule, string[] lines)
    {
        Context context = MtailFixture.Feed(rule, lines);
        using var text = new StringWriter();
        new PrometheusWriter(text) { WritesTimestamps = true }.Write(rule.Metrics.Snapshot());
        return Stamp.Replace(text.ToString(), MaskIfRecent) + string.Join('\n', context.Errors);
    }

    private static string MaskIfRecent(Capture stamp)
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        long age = now - long.Parse(stamp.Value, CultureInfo.InvariantCulture);
        return Math.Abs(age) < TimeSpan.MillisecondsPerDay ? "now" : stamp.Value;
    }
}
