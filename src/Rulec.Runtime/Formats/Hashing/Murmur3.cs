using System.Buffers.Binary;
using System.Numerics;

namespace Rulec.Runtime.Formats;

/// <summary>MurmurHash3 with a seed of zero. The multipliers, rotations and shifts are those that define it.</summary>
internal static class Murmur3
{
    private const int BlockLength = 2 * sizeof(ulong);
    private const ulong FirstMultiplier = 0x87C37B91114253D5;
    private const ulong SecondMultiplier = 0x4CF5AD432745937F;

    /// <summary>The x86 variant of 32 bits.</summary>
    public static uint Hash32(ReadOnlySpan<byte> data)
    {
        uint length = (uint)data.Length;
        uint hash = 0;
        for (; data.Length >= sizeof(uint); data = data[sizeof(uint)..])
        {
            hash = (BitOperations.RotateLeft(hash ^ Scramble(data), 13) * 5) + 0xE6546B64;
        }

        Span<byte> tail = stackalloc byte[sizeof(uint)];
        data.CopyTo(tail);
        hash ^= Scramble(tail) ^ length;
        hash = (hash ^ (hash >> 16)) * 0x85EBCA6B;
        hash = (hash ^ (hash >> 13)) * 0xC2B2AE35;
        return hash ^ (hash >> 16);
    }

    /// <summary>The x64 variant of 128 bits. Its first half is the low one.</summary>
    public static UInt128 Hash128(ReadOnlySpan<byte> data)
    {
        ulong length = (ulong)data.Length;
        (ulong low, ulong high) = (0, 0);
        for (; data.Length >= BlockLength; data = data[BlockLength..])
        {
            low = ((BitOperations.RotateLeft(low ^ ScrambleLow(data), 27) + high) * 5) + 0x52DCE729;
            high = ((BitOperations.RotateLeft(high ^ ScrambleHigh(data), 31) + low) * 5) + 0x38495AB5;
        }

        Span<byte> tail = stackalloc byte[BlockLength];
        data.CopyTo(tail);
        low ^= ScrambleLow(tail) ^ length;
        high ^= ScrambleHigh(tail) ^ length;
        low += high;
        high = Avalanche(high + low);
        low = Avalanche(low) + high;
        return new UInt128(high + low, low);
    }

    private static uint Scramble(ReadOnlySpan<byte> block) =>
        BitOperations.RotateLeft(BinaryPrimitives.ReadUInt32LittleEndian(block) * 0xCC9E2D51, 15) * 0x1B873593;

    private static ulong ScrambleLow(ReadOnlySpan<byte> block)
    {
        ulong word = BinaryPrimitives.ReadUInt64LittleEndian(block);
        return BitOperations.RotateLeft(word * FirstMultiplier, 31) * SecondMultiplier;
    }

    private static ulong ScrambleHigh(ReadOnlySpan<byte> block)
    {
        ulong word = BinaryPrimitives.ReadUInt64LittleEndian(block[sizeof(ulong)..]);
        return BitOperations.RotateLeft(word * SecondMultiplier, 33) * FirstMultiplier;
    }

    private static ulong Avalanche(ulong hash)
    {
        hash = (hash ^ (hash >> 33)) * 0xFF51AFD7ED558CCD;
        hash = (hash ^ (hash >> 33)) * 0xC4CEB9FE1A85EC53;
        return hash ^ (hash >> 33);
    }
}
