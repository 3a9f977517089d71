using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

/// <summary>It weighs the heap, so nothing else may run beside it.</summary>
[NonParallelizable]
[Category(Categories.Slow)]
internal sealed class ReloadLoadTests(Backend backend) : ServiceFixture(backend)
{
    private const int Reloads = 1000;
    private const int WarmUp = 200;
    private const int Threads = 3;
    private const int ItemsPerTurn = 20;

    // About 650 bytes for each reload.
    private const long MaxGrowth = 512 * 1024;

    [Test]
    public void AThousandReloadsLoseNothingMixNothingAndKeepNothing()
    {
        string path = Write(Version(0), "yaml");
        (long spans, long logs, long mixed) = (0, 0, 0);
        bool[] seen = new bool[Reloads + 1];
        using var service = new TestService(
            tracing => tracing.AddRulec(path, Options).AddProcessor(TestService.ExportingSpans(span =>
                Check(ref spans, span.GetTagItem("first"), span.GetTagItem("last")))),
            logging => logging.AddRulec(path, Options).AddProcessor(new SimpleLogRecordExportProcessor(
                new TestService.Exporter<LogRecord>(CheckRecord))),
            keeps: false);

        // Each reload gives the threads a turn, which they take while it goes on.
        using var turns = new Barrier(Threads + 1);
        Task[] workers =
            [.. Enumerable.Range(0, Threads).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning))];
        long warm = 0;
        for (int version = 1; version <= Reloads; version++)
        {
            Write(Version(version), "yaml");
            Clock.Advance(Options.ReloadInterval);
            Assert.That(turns.SignalAndWait(Patience));
            Clock.Advance(Options.ReloadInterval);
            Emit();
            warm = version == WarmUp ? HeapSize() : warm;
        }

        Assert.That(Task.WaitAll(workers, Patience));
        const long Sent = Reloads * ((Threads * ItemsPerTurn) + 1);
        Assert.That((spans, logs, mixed), Is.EqualTo((Sent, Sent, 0L)));
        Assert.That(seen[1..], Has.All.True);
        Assert.That(HeapSize() - warm, Is.LessThan(MaxGrowth));

        void Work()
        {
            for (int turn = 0; turn < Reloads && turns.SignalAndWait(Patience); turn++)
            {
                for (int item = 0; item < ItemsPerTurn; item++)
                {
                    Emit();
                    Thread.Yield();
                }
            }
        }

        void Emit()
        {
            service.Span("a");
            service.Logger.LogInformation("a");
        }

        void CheckRecord(LogRecord record)
        {
            if (record.CategoryName == "Shop")
            {
                Dictionary<string, object?> attributes = new(record.Attributes!);
                Check(ref logs, attributes.GetValueOrDefault("first"), attributes.GetValueOrDefault("last"));
            }
        }

        void Check(ref long count, object? first, object? last)
        {
            Interlocked.Increment(ref count);
            if (first is long version && first.Equals(last))
            {
                seen[version] = true;
            }
            else
            {
                Interlocked.Increment(ref mixed);
            }
        }
    }

    private static string Version(int number) => $"""
        transform/first:
          trace_statements: ['set(span.attributes["first"], {number})']
          log_statements: ['set(log.attributes["first"], {number})']
        transform/last:
          trace_statements: ['set(span.attributes["last"], {number})']
          log_statements: ['set(log.attributes["last"], {number})']
        """;

    // A dynamic method goes in two steps, the first of which is a finalizer.
    private static long HeapSize()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return GC.GetTotalMemory(forceFullCollection: true);
    }
}
