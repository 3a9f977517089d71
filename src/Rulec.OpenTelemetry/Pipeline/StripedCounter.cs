using System.Numerics;

namespace Rulec.Services.Pipeline;

/// <summary>A count with a cell for each core, so that threads do not fight over one cache line.</summary>
internal sealed class StripedCounter
{
    private const int MaxStripes = 64;

    // 128 bytes apart, since cache lines are fetched in pairs.
    private const int Spacing = 16;

    private static readonly int Stripes =
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(Environment.ProcessorCount, MaxStripes));

    private readonly long[] _cells = new long[(Stripes + 1) * Spacing];

    public long Total => _cells.Sum();

    // The first cell is left out: it shares a line with the length, which every thread reads.
    public void Increment() =>
        Interlocked.Increment(ref _cells[((Thread.GetCurrentProcessorId() & (Stripes - 1)) + 1) * Spacing]);
}
