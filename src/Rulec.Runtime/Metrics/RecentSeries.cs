using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rulec.Runtime.Metrics;

/// <summary>
/// The series that a metric found lately, in front of its dictionary. A key replaces whichever had its slot, so the
/// hash can be a cheap one: keys that collide, even by design, only cost the look-up that they would have cost anyway.
/// </summary>
internal sealed class RecentSeries
{
    private const int SlotCount = 256;
    private const int CharactersPerWord = sizeof(ulong) / sizeof(char);

    /// <summary>Empty until it is needed, which for a metric without keys is never.</summary>
    private Entry[] _entries = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Series? Find(ReadOnlySpan<char> key)
    {
        Entry[] entries = _entries;
        uint slot = SlotOf(key);
        return slot < (uint)entries.Length && key.SequenceEqual(entries[slot].Key) ? entries[slot].Series : null;
    }

    public void Remember(string key, Series series)
    {
        _entries = _entries.Length == 0 ? new Entry[SlotCount] : _entries;
        _entries[SlotOf(key)] = new Entry(key, series);
    }

    public void Forget(ReadOnlySpan<char> key)
    {
        if (_entries.Length > 0)
        {
            _entries[SlotOf(key)] = default;
        }
    }

    // At most three characters follow the last whole word, and two of those are only the length of the last label.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint SlotOf(ReadOnlySpan<char> key)
    {
        uint hash = key.IsEmpty ? 0u : key[^Math.Min(key.Length, CharactersPerWord - 1)];
        foreach (ulong word in MemoryMarshal.Cast<char, ulong>(key))
        {
            hash = BitOperations.Crc32C(hash, word);
        }

        return hash % SlotCount;
    }

    private readonly record struct Entry(string? Key, Series? Series);
}
