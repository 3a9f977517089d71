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
    /// <summary>Up to this many labels need not be joined into a key to be found.</summary>
    public const int MaxLooseLabels = 3;

    private const int SlotCount = 256;
    private const int CharactersPerWord = sizeof(ulong) / sizeof(char);

    /// <summary>Empty until it is needed, which for a metric without keys is never.</summary>
    private Entry[] _entries = [];

    public Series? Find(ReadOnlySpan<char> key)
    {
        Entry entry = At(HashOf(key));
        return key.SequenceEqual(entry.Key) ? entry.Series : null;
    }

    /// <summary>Finds a series whose labels are the first <paramref name="count"/> of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Series? Find(int count, ReadOnlySpan<char> first, ReadOnlySpan<char> second, ReadOnlySpan<char> third)
    {
        uint hash = count > 2 ? Mix(0, third) : 0;
        hash = count > 1 ? Mix(hash, second) : hash;
        Entry entry = At(Mix(hash, first));
        ReadOnlySpan<char> key = entry.Key;
        bool isSame = entry.Series is not null
            && (count <= 2 || LabelStack.TakeLast(ref key).SequenceEqual(third))
            && (count <= 1 || LabelStack.TakeLast(ref key).SequenceEqual(second))
            && LabelStack.TakeLast(ref key).SequenceEqual(first);
        return isSame ? entry.Series : null;
    }

    public void Remember(string key, Series series)
    {
        _entries = _entries.Length == 0 ? new Entry[SlotCount] : _entries;
        _entries[HashOf(key) % SlotCount] = new Entry(key, series);
    }

    public void Forget(ReadOnlySpan<char> key)
    {
        if (_entries.Length > 0)
        {
            _entries[HashOf(key) % SlotCount] = default;
        }
    }

    private static uint HashOf(ReadOnlySpan<char> key)
    {
        uint hash = 0;
        while (!key.IsEmpty)
        {
            hash = Mix(hash, LabelStack.TakeLast(ref key));
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Mix(uint hash, ReadOnlySpan<char> label)
    {
        if (label.Length < CharactersPerWord)
        {
            // Of up to three characters, these are all.
            (ulong start, ulong middle, ulong end) =
                label.IsEmpty ? default : (label[0], label[label.Length / 2], label[^1]);
            return BitOperations.Crc32C(hash, start | (middle << 16) | (end << 32));
        }

        // The last word overlaps the one before it.
        foreach (ulong word in MemoryMarshal.Cast<char, ulong>(label[..^1]))
        {
            hash = BitOperations.Crc32C(hash, word);
        }

        return BitOperations.Crc32C(hash, MemoryMarshal.Cast<char, ulong>(label[^CharactersPerWord..])[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entry At(uint hash)
    {
        Entry[] entries = _entries;
        uint slot = hash % SlotCount;
        return slot < (uint)entries.Length ? entries[slot] : default;
    }

    private readonly record struct Entry(string? Key, Series? Series);
}
