using Rulec.Runtime.Traces;

namespace Rulec.Server.Judging;

/// <summary>A span as it waits.</summary>
/// <param name="Key">What tells it from the other spans of its trace, and is the same when it is sent again.</param>
/// <param name="Bytes">What the rules read of it, as <see cref="SpanCodec"/> writes that.</param>
internal readonly record struct StoredSpan(ulong Key, byte[] Bytes)
{
    /// <summary>About what a store needs for a span beside its bytes.</summary>
    public const int Overhead = 96;

    public long Size => Overhead + Bytes.Length;
}

/// <summary>Spans of one trace: those that a request has, or all that are to be judged.</summary>
internal sealed record StoredTrace(UInt128 Id, List<StoredSpan> Spans, TraceGaps Gaps = TraceGaps.None)
{
    /// <summary>About what a store needs for a trace beside its spans.</summary>
    public const int Overhead = 400;

    public long Size => Overhead + Spans.Sum(span => span.Size);
}
