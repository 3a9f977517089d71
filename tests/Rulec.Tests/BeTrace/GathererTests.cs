using System.Buffers.Binary;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;

namespace Rulec.Tests.BeTrace;

internal sealed class GathererTests
{
    private const long Bound = 64 * 1024;

    [Test]
    public void MemoryStaysBoundedAndEverySpanIsHandedOverOnce()
    {
        List<GatheredTrace> traces = [];
        var gatherer = new TraceGatherer(Bound, traces.Add);
        SpanData[] spans = [.. Enumerable.Range(0, 3000).Select(index => SpanOf(1 + (index % 500)))];

        foreach (SpanData span in spans)
        {
            gatherer.TryAdd(span);
            Assert.That(gatherer.Size, Is.LessThan(Bound));
        }

        gatherer.Flush();

        Assert.That(gatherer.Size, Is.Zero);
        Assert.That(traces.SelectMany(trace => trace.Spans), Is.EqualTo(spans));
        Assert.That(traces.Take(500).Select(trace => trace.Gaps), Is.All.EqualTo(TraceGaps.Evicted));
        Assert.That(traces.Skip(500).Select(trace => trace.Gaps & TraceGaps.Late), Is.All.EqualTo(TraceGaps.Late));
    }

    [Test]
    public void TraceThatKeepsGrowingOutlastsIdleOnes()
    {
        List<GatheredTrace> traces = [];
        var gatherer = new TraceGatherer(Bound, traces.Add);
        for (int index = 0; index < 400; index++)
        {
            gatherer.TryAdd(SpanOf(index % 20 == 0 ? 1 : index + 1));
        }

        gatherer.Flush();

        GatheredTrace busy = traces.Single(trace => trace.Id == 1);
        Assert.That(gatherer.Evictions, Is.Positive);
        Assert.That((busy.Spans.Count, busy.Gaps), Is.EqualTo((20, TraceGaps.None)));
    }

    [Test]
    public void SpanLargerThanTheBoundIsHandedOverAtOnce()
    {
        List<GatheredTrace> traces = [];
        SpanData span = SpanOf(1);
        span.Attributes["body"] = new List<Value> { new string('x', (int)Bound) };

        new TraceGatherer(Bound, traces.Add).TryAdd(span);

        Assert.That(traces.Single().Gaps, Is.EqualTo(TraceGaps.Evicted));
    }

    [Test]
    public void EstimateCoversWhatASpanAllocates()
    {
        Create();
        long before = GC.GetAllocatedBytesForCurrentThread();
        SpanData span = Create();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That(SpanSize.Of(span), Is.InRange(allocated, 2 * allocated));

        static SpanData Create()
        {
            SpanData span = SpanOf(1);
            span.Attributes["route"] = new string('x', 50);
            return span;
        }
    }

    private static SpanData SpanOf(int trace)
    {
        var span = new SpanData { TraceId = new byte[16], SpanId = new byte[8], Name = new string('n', 10) };
        BinaryPrimitives.WriteInt32BigEndian(span.TraceId.AsSpan(12), trace);
        return span;
    }
}
