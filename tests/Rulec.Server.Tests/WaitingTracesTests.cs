using Rulec.Runtime.Traces;
using Rulec.Server.Judging;
using Rulec.Server.Setup;

namespace Rulec.Server.Tests;

/// <summary>The rules of time and room, on a clock that the test sets, in seconds.</summary>
internal sealed class WaitingTracesTests
{
    private const int MaxBytes = 80_000;

    private WaitingTraces _traces = null!;

    [SetUp]
    public void Create() => _traces = new WaitingTraces(new JudgeOptions("")
    {
        Wait = TimeSpan.FromSeconds(10),
        Keep = TimeSpan.FromSeconds(100),
        MaxBytes = MaxBytes,
        SignalsTo = null,
        Cluster = null,
    });

    [Test]
    public void ANewSpanRestartsTheWaitAndARepeatedOneDoesNot()
    {
        Add(at: 0, trace: 1, 1);
        Add(at: 5, trace: 1, 2, 2);
        Add(at: 9, trace: 1, 1);

        Assert.That(Take(at: 14), Is.Empty);
        Assert.That(Take(at: 15), Is.EqualTo(["1: 1 2"]));
        Assert.That(_traces.WaitingBytes, Is.Zero);
    }

    [Test]
    public void AJudgedTraceIsKeptForSpansThatComeLateOrTwice()
    {
        Add(at: 0, trace: 1, 1);
        Take(at: 10);

        Add(at: 20, trace: 1, 1);
        Assert.That(Take(at: 30), Is.Empty);
        Add(at: 40, trace: 1, 2);
        Assert.That(Take(at: 50), Is.EqualTo(["1: 1 2"]));
        Take(at: 150);
        Add(at: 151, trace: 1, 3);
        Assert.That(Take(at: 161), Is.EqualTo(["1: 3"]));
    }

    [Test]
    public void AFullStoreRefusesNewTracesAndCompletesKnownOnes()
    {
        int refused = Fill(at: 0, first: 1);

        Assert.That(_traces.TryAdd([Part(1, 2), Part(refused, 1)], TimeSpan.Zero), Is.False);
        Assert.That(_traces.WaitingBytes, Is.InRange(MaxBytes / 2, MaxBytes));
        Assert.That(Take(at: 10), Has.Length.EqualTo(refused - 1).And.Contain("1: 1 2"));
        Assert.That(Add(at: 11, refused, 1));
    }

    [Test]
    public void ATraceThatNeverEndsIsBoundedToo()
    {
        ulong span = 1;
        while (span < MaxBytes && Add(at: 0, trace: 1, span))
        {
            span++;
        }

        Assert.That(_traces.WaitingBytes, Is.InRange(MaxBytes / 2, MaxBytes));
    }

    [Test]
    public void ATraceThatMadeRoomIsStillKnown()
    {
        int next = Fill(at: 0, first: 1);
        Take(at: 10);
        Fill(at: 11, next);
        Take(at: 21);

        Add(at: 22, trace: 1, 1);
        Add(at: 22, trace: 2, 1, 2);

        Assert.That(Take(at: 32), Is.EqualTo([$"2: 2 {TraceGaps.Late}"]));
    }

    [Test]
    public void ARefusalHoldsTheJudgingBackButNotForEver()
    {
        Add(at: 0, trace: 1, 1);
        _traces.HoldUntil(TimeSpan.FromSeconds(19));
        Assert.That(Take(at: 18), Is.Empty);
        Assert.That(Take(at: 19), Is.EqualTo(["1: 1"]));

        Add(at: 20, trace: 2, 1);
        _traces.HoldUntil(TimeSpan.FromSeconds(1000));
        Assert.That(Take(at: 89), Is.Empty);
        Assert.That(Take(at: 90), Is.EqualTo([$"2: 1 {TraceGaps.Refused}"]));
    }

    [Test]
    public void ATraceThatFallsDueDuringADrainIsMarked()
    {
        Add(at: 0, trace: 1, 1);
        Add(at: 2, trace: 2, 1);
        _traces.ClosedAt = TimeSpan.FromSeconds(11);

        Assert.That(Take(at: 20), Is.EqualTo(["1: 1", $"2: 1 {TraceGaps.Shutdown}"]));
    }

    private static StoredTrace Part(int trace, params ulong[] spans) =>
        new((UInt128)trace << 64, [.. spans.Select(span => new StoredSpan(span, new byte[100]))]);

    private bool Add(int at, int trace, params ulong[] spans) =>
        _traces.TryAdd([Part(trace, spans)], TimeSpan.FromSeconds(at));

    /// <summary>Adds traces until one is refused, and gives its number.</summary>
    private int Fill(int at, int first) => Enumerable.Range(first, MaxBytes).First(trace => !Add(at, trace, 1));

    private string[] Take(int at) =>
    [
        .. from trace in _traces.TakeDue(int.MaxValue, TimeSpan.FromSeconds(at))
           let gaps = trace.Gaps == TraceGaps.None ? "" : $" {trace.Gaps}"
           select $"{trace.Id >> 64}: {string.Join(' ', trace.Spans.Select(span => span.Key))}{gaps}",
    ];
}
