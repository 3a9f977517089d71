using System.Globalization;
using Microsoft.Extensions.Time.Testing;
using Rulec.Runtime.Metrics;

namespace Rulec.Tests.Mtail;

internal sealed class MetricsTests(Backend backend) : MtailFixture(backend)
{
    private static readonly DateTimeOffset Start = new(2024, 12, 31, 12, 0, 0, TimeSpan.Zero);

    [Test]
    public void SnapshotHasKindLabelsValueBucketsAndTime()
    {
        CompiledRule rule = Compile("""
            histogram wait as "wait-time" by queue, host buckets 1, 5
            hidden counter secret
            /(\d+) (\w+) (\d+)/ {
              settime($1)
              wait[$2]["here"] = $3
              secret++
            }
            """);
        Feed(rule, "60 mail 2", "90 mail 9");

        MetricSample sample = rule.Metrics.Snapshot().Single();

        Assert.That((sample.Name, sample.Kind, sample.Value), Is.EqualTo(("wait-time", MetricKind.Histogram, 11.0)));
        Assert.That(
            sample.Labels, Is.EqualTo([KeyValuePair.Create("queue", "mail"), KeyValuePair.Create("host", "here")]));
        Assert.That(sample.Buckets, Is.EqualTo([(1.0, 0L), (5.0, 1L), (double.PositiveInfinity, 2L)]));
        Assert.That(sample.Timestamp, Is.EqualTo(DateTimeOffset.FromUnixTimeSeconds(90)));
    }

    [Test]
    public void EachCompilationStartsAfresh()
    {
        const string Source = "counter n\nn++";
        Feed(Compile(Source), "a", "b");

        Assert.That(Samples(Compile(Source)), Is.EqualTo(["n 0"]));
    }

    [Test]
    public void MetricInDeadCodeIsStillExported() =>
        Assert.That(Run("counter n\n1 > 2 {\n n++\n}", "a"), Is.EqualTo(["n 0"]));

    [Test]
    public void RuleOfAnotherDialectHasNoSamples() =>
        Assert.That(Compile("/a == 1", Dialect.DataPrepper).Metrics.Snapshot(), Is.Empty);

    [Test]
    public void NamesAreMadeFitForPrometheus() =>
        Assert.That(Run("counter n as \"2.b\" by \"x-y\"\nn[1]++", "a"), Is.EqualTo(["_2_b{x_y=\"1\"} 1"]));

    [Test]
    public void ThreadsLoseNoUpdateAndSnapshotsSeeWholeLines()
    {
        const int Threads = 4;
        const int Lines = 5000;
        CompiledRule rule = Compile("counter a by k\ncounter b\n/(\\d+)/ {\n a[$1 % 2]++\n b += 1.0\n}");
        string[] lines =
            [.. Enumerable.Range(0, Lines).Select(number => number.ToString(CultureInfo.InvariantCulture))];

        Task writers = Task.WhenAll(Enumerable.Range(0, Threads).Select(
            _ => Task.Factory.StartNew(() => Feed(rule, lines), TaskCreationOptions.LongRunning)));
        while (!writers.IsCompleted)
        {
            Assert.That(
                rule.Metrics.Snapshot().Sum(sample => sample.Name == "a" ? sample.Value : -sample.Value), Is.Zero);
        }

        writers.Wait();
        Assert.That(Samples(rule), Is.EqualTo(["a{k=\"0\"} 10000", "a{k=\"1\"} 10000", "b 20000"]));
    }

    [Test]
    public void DelAfterCountsFromTheLastWrite()
    {
        var clock = new FakeTimeProvider(Start);
        CompiledRule rule = Compile(
            "counter n by k\n/(.+)/ {\n n[$1]++\n del n[$1] after 1h30m\n}", Options with { TimeProvider = clock });
        Feed(rule, "idle", "busy");

        clock.Advance(TimeSpan.FromHours(1));
        Feed(rule, "busy");
        Assert.That(Samples(rule), Is.EqualTo(["n{k=\"busy\"} 2", "n{k=\"idle\"} 1"]));

        clock.Advance(TimeSpan.FromHours(1));
        Assert.That(Samples(rule), Is.EqualTo(["n{k=\"busy\"} 2"]));

        // With nobody taking snapshots, a line does the sweep.
        clock.Advance(TimeSpan.FromHours(1));
        Feed(rule, "busy");
        Assert.That(Samples(rule), Is.EqualTo(["n{k=\"busy\"} 1"]));
    }

    [Test]
    public void LimitKeepsTheNewestOnceAnHourHasPassed()
    {
        var clock = new FakeTimeProvider(Start) { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };
        CompiledRule rule =
            Compile("counter n by k limit 2\n/(.+)/ {\n n[$1]++\n}", Options with { TimeProvider = clock });
        Feed(rule, "a", "b", "c", "a");
        Assert.That(Samples(rule), Has.Length.EqualTo(3));

        clock.Advance(TimeSpan.FromHours(1));

        Assert.That(Samples(rule), Is.EqualTo(["n{k=\"a\"} 2", "n{k=\"c\"} 1"]));
    }

    [Test]
    public void LimitHoldsBackAFloodWithoutWaiting()
    {
        CompiledRule rule = Compile(
            "counter n by k limit 5\n/(.+)/ {\n n[$1]++\n}", Options with { TimeProvider = new FakeTimeProvider() });

        Feed(rule, Enumerable.Range(0, 3 * Metric.LimitSlack).Select(number => $"k{number}"));

        Assert.That(rule.Metrics.Snapshot(), Has.Count.InRange(5, 5 + Metric.LimitSlack));
    }

    [TestCase("counter n\n/x/ {\n n++\n}", 0)]
    [TestCase("counter n\nsettime(5)\nn++\nn += timestamp()", 0)]
    [TestCase("counter n\nn++\nn += timestamp()\nn++", 1)]
    public void ClockIsReadOnlyIfNeededAndOnceALine(string source, int reads)
    {
        var clock = new FakeTimeProvider(Start) { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };

        Feed(Compile(source, Options with { TimeProvider = clock }), "a");

        Assert.That(clock.GetUtcNow(), Is.EqualTo(Start.AddSeconds(reads)));
    }

    [Test]
    public void StampWithoutAYearFollowsTheClockIntoTheNextOne()
    {
        var clock = new FakeTimeProvider(Start);
        CompileOptions options = Options with { TimeProvider = clock, TimeZone = "Asia/Tokyo" };
        CompiledRule rule = Compile("counter n\n/(.+)/ {\n strptime($1, \"Jan _2 15:04\")\n n++\n}", options);

        Feed(rule, "Mar  4 09:00");
        Assert.That(
            rule.Metrics.Snapshot()[0].Timestamp, Is.EqualTo(new DateTimeOffset(2024, 3, 4, 0, 0, 0, TimeSpan.Zero)));

        clock.Advance(TimeSpan.FromHours(3));
        Feed(rule, "Mar  4 09:00");
        Assert.That(
            rule.Metrics.Snapshot()[0].Timestamp, Is.EqualTo(new DateTimeOffset(2025, 3, 4, 0, 0, 0, TimeSpan.Zero)));
    }
}
