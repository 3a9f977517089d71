using Rulec.Runtime.Traces;
using Rulec.Server.Setup;

namespace Rulec.Server.Judging;

/// <summary>
/// The traces of one machine, in bounded memory. It serves one thread at a time, and is told the time. A cluster's
/// scripts follow the same rules.
/// </summary>
internal sealed class WaitingTraces(JudgeOptions options)
{
    private readonly Dictionary<UInt128, LinkedListNode<Trace>> _byId = [];
    private readonly ForgottenSpans _forgotten = new(options.MaxBytes - options.RoomForKnownTraces);

    // Each is in the order of its traces' deadlines.
    private readonly LinkedList<Trace> _waiting = [];
    private readonly LinkedList<Trace> _judged = [];
    private long _judgedBytes;
    private TimeSpan _heldUntil;
    private TimeSpan _fullUntil;

    public long WaitingBytes { get; private set; }

    /// <summary>When the receivers closed. A trace that falls due later has not had all its time.</summary>
    public TimeSpan ClosedAt { get; set; } = TimeSpan.MaxValue;

    /// <inheritdoc cref="ITraceStore.TryAddAsync"/>
    public bool TryAdd(IReadOnlyCollection<StoredTrace> traces, TimeSpan now)
    {
        bool allFit = WaitingBytes + traces.Sum(trace => trace.Size) <= options.RoomForNewTraces;
        bool isWhole = true;
        foreach (StoredTrace trace in traces)
        {
            isWhole &= TryAdd(trace, mayBegin: allFit, now);
        }

        while (WaitingBytes + _judgedBytes > options.RoomForKnownTraces && _judged.First?.Value is { } oldest)
        {
            _forgotten.Add(oldest.Id, oldest.Spans.Keys);
            Forget(oldest);
        }

        _fullUntil = isWhole ? _fullUntil : now + options.Wait;
        return isWhole;
    }

    public void HoldUntil(TimeSpan time) => _heldUntil = time > _heldUntil ? time : _heldUntil;

    /// <summary>The next traces to judge. At the end, that is also those that have not waited their time.</summary>
    public List<StoredTrace> TakeDue(int most, TimeSpan now, bool isEnd = false)
    {
        while (_judged.First?.Value is { } oldest && oldest.Deadline <= now)
        {
            Forget(oldest);
        }

        // Only judging makes room, so a store that is full cannot wait for the spans that it has refused.
        bool isHeld = now < _heldUntil;
        TimeSpan cutoff =
            isEnd ? TimeSpan.MaxValue : isHeld && now >= _fullUntil ? now - JudgeOptions.LongestHold : now;
        List<StoredTrace> due = [];
        while (due.Count < most && _waiting.First is { Value: var trace } node && trace.Deadline <= cutoff)
        {
            TraceGaps gaps = trace.Gaps
                | (isHeld ? TraceGaps.Refused : TraceGaps.None)
                | (trace.Deadline > ClosedAt ? TraceGaps.Shutdown : TraceGaps.None);
            due.Add(
                new StoredTrace(trace.Id, [.. trace.Spans.Select(span => new StoredSpan(span.Key, span.Value))], gaps));
            Unlink(node);
            trace.Deadline = now + options.Keep;
            _judged.AddLast(node);
            _judgedBytes += trace.Size;
        }

        return due;
    }

    private bool TryAdd(StoredTrace part, bool mayBegin, TimeSpan now)
    {
        LinkedListNode<Trace>? node = _byId.GetValueOrDefault(part.Id);
        bool isLate = node?.Value.Gaps.HasFlag(TraceGaps.Late) ?? _forgotten.Has(part.Id);
        List<StoredSpan> fresh = part.Spans.FindAll(span =>
            node?.Value.Spans.ContainsKey(span.Key) != true && !(isLate && _forgotten.Has(part.Id, span.Key)));
        if (fresh.Count == 0)
        {
            return true;
        }

        if (node is null ? !mayBegin : WaitingBytes + part.Size > options.RoomForKnownTraces)
        {
            return false;
        }

        node ??= _byId[part.Id] = new(new Trace(part.Id, isLate ? TraceGaps.Late : TraceGaps.None));
        Unlink(node);
        Trace trace = node.Value;
        foreach (StoredSpan span in fresh)
        {
            trace.Size += trace.Spans.TryAdd(span.Key, span.Bytes) ? span.Size : 0;
        }

        trace.Deadline = now + options.Wait;
        _waiting.AddLast(node);
        WaitingBytes += trace.Size;
        return true;
    }

    private void Forget(Trace trace)
    {
        _byId.Remove(trace.Id, out LinkedListNode<Trace>? node);
        Unlink(node!);
    }

    private void Unlink(LinkedListNode<Trace> node)
    {
        WaitingBytes -= node.List == _waiting ? node.Value.Size : 0;
        _judgedBytes -= node.List == _judged ? node.Value.Size : 0;
        node.List?.Remove(node);
    }

    private sealed class Trace(UInt128 id, TraceGaps gaps)
    {
        public UInt128 Id => id;

        public TraceGaps Gaps => gaps;

        public OrderedDictionary<ulong, byte[]> Spans { get; } = [];

        public long Size { get; set; } = StoredTrace.Overhead;

        /// <summary>When it is to be judged or, once it has been, forgotten.</summary>
        public TimeSpan Deadline { get; set; }
    }
}
