using Rulec.Telemetry;

namespace Rulec.Runtime.Traces;

/// <summary>Why the spans that were gathered may not be all of their trace.</summary>
[Flags]
internal enum TraceGaps
{
    None = 0,

    /// <summary>It was handed over to make room, so more of its spans may follow.</summary>
    Evicted = 1,

    /// <summary>Earlier spans of it were evicted, and are not here.</summary>
    Late = 2,

    /// <summary>Some input could not be read, and may have held spans of it.</summary>
    LostInput = 4,

    /// <summary>A server had lately refused spans, which their senders may yet send again.</summary>
    Refused = 8,

    /// <summary>A server stopped while it waited for more of its spans.</summary>
    Shutdown = 16,
}

/// <summary>The spans of one trace, in the order that they came.</summary>
internal sealed class GatheredTrace(UInt128 id)
{
    public UInt128 Id { get; } = id;

    public List<SpanData> Spans { get; } = [];

    public TraceGaps Gaps { get; set; }

    /// <summary>About how many bytes it holds.</summary>
    public long Size { get; set; }
}
