using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>
/// Reads a text once, and says which of some pairs of four-character fragments it may hold. It never misses a pair that
/// is there, in whichever case of ASCII, but now and then it claims one that is not.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FragmentFilter
{
    internal const int FragmentLength = 4;
    internal const int PairsPerWord = 64;

    private const int SlotBits = 14;
    private const int BitsPerCharacter = 8;
    private const int BitsPerFragment = FragmentLength * BitsPerCharacter;
    private const int CaseBit = 0x20;
    private const uint CaseBits = 0x20202020;

    /// <summary>2^32 over the golden ratio, which spreads similar fragments.</summary>
    private const uint Multiplier = 0x9E3779B1;

    private readonly long[] _pairs;

    /// <summary>For each hash, the stamp of the last text that had it, so that a text need clear nothing.</summary>
    private Slots _slots;
    private byte _stamp;

    private FragmentFilter(long[] pairs) => _pairs = pairs;

    /// <param name="pairs">What to look for, each as <see cref="Pair"/> gives it.</param>
    public static FragmentFilter Create(long[] pairs) => new(pairs);

    /// <summary>Forgets the last text, and notes every fragment of this one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<char> text)
    {
        if (_stamp == byte.MaxValue)
        {
            _slots = default;
            _stamp = 0;
        }

        byte stamp = ++_stamp;
        uint fragment = 0;
        foreach (char character in text)
        {
            fragment = Append(fragment, character);
            _slots[SlotOf(fragment)] = stamp;
        }
    }

    /// <summary>A bit for each of up to 64 pairs from the first on, set if the text may hold both fragments.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public long Candidates(int first)
    {
        ReadOnlySpan<long> pairs = _pairs.AsSpan(first, Math.Min(PairsPerWord, _pairs.Length - first));
        byte stamp = _stamp;
        long bits = 0;
        for (int index = 0; index < pairs.Length; index++)
        {
            long pair = pairs[index];
            if (_slots[SlotOf((uint)pair)] == stamp && _slots[SlotOf((uint)(pair >> BitsPerFragment))] == stamp)
            {
                bits |= 1L << index;
            }
        }

        return bits;
    }

    internal static long Pair(int fragment, int other) => ((long)other << BitsPerFragment) | (uint)fragment;

    /// <summary>Whether the filter cannot tell two characters apart.</summary>
    internal static bool AreAlike(char one, char other) => (byte)(one | CaseBit) == (byte)(other | CaseBit);

    /// <summary>Saved rules hold these numbers, so they must stay the same.</summary>
    internal static int Encode(ReadOnlySpan<char> characters)
    {
        uint fragment = 0;
        foreach (char character in characters)
        {
            fragment = Append(fragment, character);
        }

        return (int)(fragment | CaseBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Append(uint fragment, char character) => (fragment << BitsPerCharacter) | (byte)character;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(uint fragment) =>
        (int)(((fragment | CaseBits) * Multiplier) >> (BitsPerFragment - SlotBits));

    [InlineArray(1 << SlotBits)]
    private struct Slots
    {
        private byte _first;
    }
}
