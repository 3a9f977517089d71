using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Runtime.Traces;

/// <summary>
/// Gathers spans by trace id in bounded memory. When it is full it hands over the trace that has gone longest without
/// a span. It serves one thread at a time.
/// </summary>
/// <typeparam name="TSpan">The form in which a span waits.</typeparam>
/// <param name="maxBytes">The bound on the spans that are held and the record of evicted ids, together.</param>
/// <param name="handOver">Takes each trace, which the gatherer then no longer holds.</param>
internal abstract class TraceGatherer<TSpan>(long maxBytes, Action<GatheredTrace> handOver)
{
    // The trace, its entry in the dictionary, and its list once it is handed over.
    private const int BytesPerTrace = 256;

    // The record of evicted ids gets one part in this many.
    private const int EvictedIdsShare = 8;

    private const int None = -1;

    private readonly Dictionary<UInt128, int> _slotsById = [];
    private readonly Slots<HeldTrace> _traces = new();
    private readonly Slots<(TSpan Span, int Earlier)> _spans = new();
    private EvictedIds? _evicted;
    private long _arrivals;

    // The ends of the list of traces, which is in the order of their latest spans.
    private int _idlest = None;
    private int _busiest = None;

    /// <summary>About how many bytes the spans that are held take.</summary>
    public long Size { get; private set; }

    /// <summary>How many traces are held.</summary>
    public int Count => _slotsById.Count;

    public long Evictions { get; private set; }

    /// <summary>Keeps a span, or gives false if it has no trace id.</summary>
    public bool TryAdd(SpanData span)
    {
        bool hasId = span.TraceId.Length == OtlpIds.TraceLength;
        UInt128 id = hasId ? BinaryPrimitives.ReadUInt128BigEndian(span.TraceId) : 0;
        if (id == 0)
        {
            return false;
        }

        Add(id, span);
        return true;
    }

    /// <summary>Keeps a span under an id of the caller's choosing.</summary>
    public void Add(UInt128 id, SpanData span)
    {
        ref HeldTrace trace = ref _traces[Touch(id)];
        long size = SpanSize.Of(span) + (trace.LastSpan == None ? BytesPerTrace : 0);
        trace.LastSpan = _spans.Add((Hold(span), trace.LastSpan));
        trace.Size += size;
        Size += size;
        while (Size > maxBytes - (maxBytes / EvictedIdsShare))
        {
            Evict(_idlest);
        }
    }

    /// <summary>Gives up a trace that the caller knows to be complete, if it is held.</summary>
    public GatheredTrace? Take(UInt128 id) => _slotsById.Remove(id, out int slot) ? Release(slot) : null;

    /// <summary>Hands over every trace, in the order of their first spans.</summary>
    public void Flush()
    {
        int[] slots = [.. _slotsById.Values];
        Array.Sort(Array.ConvertAll(slots, slot => _traces[slot].Arrival), slots);
        _slotsById.Clear();
        foreach (int slot in slots)
        {
            handOver(Release(slot));
        }
    }

    protected abstract TSpan Hold(SpanData span);

    protected abstract SpanData Restore(TSpan span);

    /// <summary>The slot of the trace with this id, which becomes the last to be evicted.</summary>
    private int Touch(UInt128 id)
    {
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slotsById, id, out bool isHeld);
        if (isHeld)
        {
            Unlink(slot);
        }
        else
        {
            TraceGaps gaps = _evicted?.MayContain(id) == true ? TraceGaps.Late : TraceGaps.None;
            slot = _traces.Add(new HeldTrace { Id = id, Arrival = _arrivals++, Gaps = gaps, LastSpan = None });
        }

        (_traces[slot].Idler, _traces[slot].Busier) = (_busiest, None);
        (_busiest == None ? ref _idlest : ref _traces[_busiest].Busier) = slot;
        return _busiest = slot;
    }

    private void Unlink(int slot)
    {
        (int idler, int busier) = (_traces[slot].Idler, _traces[slot].Busier);
        (idler == None ? ref _idlest : ref _traces[idler].Busier) = busier;
        (busier == None ? ref _busiest : ref _traces[busier].Idler) = idler;
    }

    private void Evict(int slot)
    {
        UInt128 id = _traces[slot].Id;
        Evictions++;
        _evicted ??= new EvictedIds(maxBytes / EvictedIdsShare);
        _evicted.Add(id);
        _traces[slot].Gaps |= TraceGaps.Evicted;
        handOver(Take(id)!);
    }

    private GatheredTrace Release(int slot)
    {
        Unlink(slot);
        HeldTrace held = _traces.Take(slot);
        var trace = new GatheredTrace(held.Id) { Gaps = held.Gaps, Size = held.Size };
        for (int next = held.LastSpan; next != None;)
        {
            (TSpan span, next) = _spans.Take(next);
            trace.Spans.Add(Restore(span));
        }

        trace.Spans.Reverse();
        Size -= held.Size;
        return trace;
    }

    private struct HeldTrace
    {
        public UInt128 Id;

        /// <summary>How many traces were begun before this one.</summary>
        public long Arrival;

        public long Size;
        public TraceGaps Gaps;
        public int LastSpan;

        /// <summary>Its neighbours in the list of traces.</summary>
        public int Idler;

        public int Busier;
    }
}

/// <summary>Holds the very spans that it is given.</summary>
internal sealed class TraceGatherer(long maxBytes, Action<GatheredTrace> handOver)
    : TraceGatherer<SpanData>(maxBytes, handOver)
{
    protected override SpanData Hold(SpanData span) => span;

    protected override SpanData Restore(SpanData span) => span;
}
