using Rulec.Runtime.Traces;

namespace Rulec.Server.Judging;

/// <summary>
/// Remembers, in fixed memory, the judged traces that had to make room, and their spans. There are two Bloom filters,
/// and the older is dropped when the newer has had its fill, so mistakes stay rare however long the server runs.
/// </summary>
internal sealed class ForgottenSpans(long maxBytes)
{
    // With 128 bits for an id, one lookup in a million is wrong.
    private const int BytesPerId = 16;

    private EvictedIds? _newer;
    private EvictedIds? _older;
    private long _room;

    public void Add(UInt128 trace, IReadOnlyCollection<ulong> spans)
    {
        if (_newer is null || _room <= 0)
        {
            (_older, _newer, _room) = (_newer, new EvictedIds(maxBytes / 2), maxBytes / 2 / BytesPerId);
        }

        _room -= 1 + spans.Count;
        _newer.Add(trace);
        foreach (ulong span in spans)
        {
            _newer.Add(trace ^ span);
        }
    }

    public bool Has(UInt128 trace, ulong span = 0) =>
        _newer?.MayContain(trace ^ span) == true || _older?.MayContain(trace ^ span) == true;
}
