using System.Collections;

namespace Rulec.Runtime.Traces;

/// <summary>
/// Remembers any number of trace ids in fixed memory, as a Bloom filter. It never forgets one; as it fills, it takes
/// more and more others for them.
/// </summary>
internal sealed class EvictedIds(long bytes)
{
    private const int BitsPerId = 4;

    // Odd, and with no pattern in its bits: 2^64 divided by the golden ratio.
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly BitArray _bits = new((int)Math.Clamp(bytes * 8, 1, int.MaxValue));

    public void Add(UInt128 id)
    {
        for (int probe = 0; probe < BitsPerId; probe++)
        {
            _bits[PlaceOf(id, probe)] = true;
        }
    }

    public bool MayContain(UInt128 id)
    {
        for (int probe = 0; probe < BitsPerId; probe++)
        {
            if (!_bits[PlaceOf(id, probe)])
            {
                return false;
            }
        }

        return true;
    }

    private static ulong Mix(ulong bits) => Math.BigMul(bits, Multiplier, out ulong low) ^ low;

    // Not HashCode, whose seed would make two runs over one input differ.
    private int PlaceOf(UInt128 id, int probe) =>
        (int)(Mix(Mix(Mix((ulong)(id >> 64) + (ulong)probe + 1) ^ (ulong)id)) % (ulong)_bits.Length);
}
