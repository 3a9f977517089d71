using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;

namespace Rulec.Tests.Services;

internal sealed class MtailStageTests(Backend backend) : ServiceFixture(backend)
{
    private string Program => $$"""
        counter {{RuleName}}_total by category
        gauge {{RuleName}}_last
        histogram {{RuleName}}_ms buckets 10, 100
        /^took (?P<ms>\d+) ms$/ {
          {{RuleName}}_total[getfilename()]++
          {{RuleName}}_last = $ms
          {{RuleName}}_ms = $ms
        }

        """;

    [Test]
    public void MetricsOfTheFormattedLinesArePublished([Values] bool formats)
    {
        using var service =
            new TestService(logging: logging => logging.AddRulec(Write(Program, "mtail"), Options), formats: formats);

        service.Logger.LogInformation("took {Time} ms", 5);
        service.Logger.LogInformation("took {Time} ms\r\ntook {Other} ms", 50, 500);
        service.Logger.LogInformation("other");

        Assert.That(Shown("total"), Is.EqualTo("[category=Shop, 3]"));
        Assert.That(Shown("last"), Is.EqualTo("[, 500]"));
        Assert.That(Shown("ms_sum") + Shown("ms_count"), Is.EqualTo("[, 555][, 3]"));
        Assert.That(Shown("ms_bucket"), Is.EqualTo("[le=10, 1][le=100, 2][le=+Inf, 3]"));
        Assert.That((Counts(), service.Logs.Count), Is.EqualTo(((3d, 2d, 0d), 3)));
    }

    [Test]
    public void TotalsOutliveAReload()
    {
        using TestService service = OnLogs(Program, "mtail");
        service.Logger.LogInformation("took 5 ms");

        Write($"{Program}counter {RuleName}_added\n/took/ {{\n  {RuleName}_added++\n}}\n", "mtail");
        LetReload();
        service.Logger.LogInformation("took 7 ms");

        Assert.That(Shown("total") + Shown("ms_sum") + Shown("added"), Is.EqualTo("[category=Shop, 2][, 12][, 1]"));
    }

    [Test]
    public void BeginRunsAtEachLoadWithoutALine()
    {
        string program = $"counter {RuleName}_loads\nbegin {{\n  {RuleName}_loads++\n}}\n";
        using TestService service = OnLogs(program, "mtail");
        Assert.That(Shown("loads"), Is.EqualTo("[, 1]"));

        Write($"{program}# changed\n", "mtail");
        LetReload();

        Assert.That(Shown("loads"), Is.EqualTo("[, 2]"));
    }

    [Test]
    public void AProgramSeesWhatTheRulesBeforeItLeave()
    {
        string program = $"counter {RuleName}_total by word\n/^(\\w+)$/ {{\n  {RuleName}_total[$1]++\n}}\n";
        using var service = new TestService(logging: logging => logging
            .AddRulec(Compile("""replace_pattern(log.body, "secret", "x")""", Dialect.Ottl))
            .AddRulec(Write(program, "mtail"), Options));

        service.Logger.LogInformation("secret");

        Assert.That(Shown("total"), Is.EqualTo("[word=x, 1]"));
    }

    [Test]
    public void AFailureIsCountedAndTheRecordGoesOn()
    {
        using TestService service = OnLogs($"gauge {RuleName}\n/^(\\w+)$/ {{\n  {RuleName} = int($1)\n}}\n", "mtail");

        service.Logger.LogInformation("word");

        Assert.That((Count("failed"), service.Logs.Count), Is.EqualTo((1d, 1)));
    }

    private string Shown(string metric) => string.Concat(Measure($"{RuleName}_{metric}"));
}
