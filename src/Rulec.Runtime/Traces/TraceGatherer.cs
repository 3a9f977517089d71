using System.Buffers.Binary;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Runtime.Traces;

/// <summary>
/// Gathers spans by trace id in bounded memory. When it is full it hands over the trace that has gone longest without
/// a span. It serves one thread at a time.
/// </summary>
/// <param name="maxBytes">The bound on the spans that are held and the record of evicted ids, together.</param>
/// <param name="handOver">Takes each trace, which the gatherer then no longer holds.</param>
internal sealed class TraceGatherer(long maxBytes, Action<GatheredTrace> handOver)
{
    // The trace, its list, its node and its entry in the dictionary.
    private const int BytesPerTrace = 256;

    // The record of evicted ids gets one part in this many.
    private const int EvictedIdsShare = 8;

    private readonly Dictionary<UInt128, LinkedListNode<GatheredTrace>> _traces = [];
    private readonly LinkedList<GatheredTrace> _idlestFirst = [];
    private EvictedIds? _evicted;
    private long _arrivals;

    /// <summary>About how many bytes the spans that are held take.</summary>
    public long Size { get; private set; }

    /// <summary>How many traces are held.</summary>
    public int Count => _traces.Count;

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
        GatheredTrace trace = Touch(id);
        long size = SpanSize.Of(span) + (trace.Spans.Count == 0 ? BytesPerTrace : 0);
        trace.Spans.Add(span);
        trace.Size += size;
        Size += size;
        while (Size > maxBytes - (maxBytes / EvictedIdsShare))
        {
            Evict(_idlestFirst.First!.Value);
        }
    }

    /// <summary>Gives up a trace that the caller knows to be complete, if it is held.</summary>
    public GatheredTrace? Take(UInt128 id)
    {
        if (!_traces.Remove(id, out LinkedListNode<GatheredTrace>? node))
        {
            return null;
        }

        _idlestFirst.Remove(node);
        Size -= node.Value.Size;
        return node.Value;
    }

    /// <summary>Hands over every trace, in the order of their first spans.</summary>
    public void Flush()
    {
        foreach (GatheredTrace trace in _idlestFirst.OrderBy(trace => trace.Arrival).ToArray())
        {
            Release(trace);
        }
    }

    /// <summary>The trace with this id, which becomes the last to be evicted.</summary>
    private GatheredTrace Touch(UInt128 id)
    {
        if (_traces.TryGetValue(id, out LinkedListNode<GatheredTrace>? node))
        {
            _idlestFirst.Remove(node);
        }
        else
        {
            TraceGaps gaps = _evicted?.MayContain(id) == true ? TraceGaps.Late : TraceGaps.None;
            node = _traces[id] = new LinkedListNode<GatheredTrace>(new GatheredTrace(id, _arrivals++) { Gaps = gaps });
        }

        _idlestFirst.AddLast(node);
        return node.Value;
    }

    private void Evict(GatheredTrace trace)
    {
        Evictions++;
        _evicted ??= new EvictedIds(maxBytes / EvictedIdsShare);
        _evicted.Add(trace.Id);
        trace.Gaps |= TraceGaps.Evicted;
        Release(trace);
    }

    private void Release(GatheredTrace trace) => handOver(Take(trace.Id)!);
}
