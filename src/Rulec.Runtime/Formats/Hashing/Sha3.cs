using System.Buffers.Binary;
using System.Numerics;

namespace Rulec.Runtime.Formats;

/// <summary>
/// SHA-3, as FIPS 202 defines it. The framework has it only where the operating system does, so not on macOS.
/// </summary>
internal static class Sha3
{
    private const int Side = 5;
    private const int LaneCount = Side * Side;
    private const int StateLength = LaneCount * sizeof(ulong);
    private const int Rounds = 24;
    private const byte FirstPadding = 0x06;
    private const byte LastPadding = 0x80;

    /// <summary>Fills a digest, whose length picks the variant, and gives that length.</summary>
    public static int Hash(ReadOnlySpan<byte> data, Span<byte> digest)
    {
        int rate = StateLength - (2 * digest.Length);
        Span<ulong> state = stackalloc ulong[LaneCount];
        for (; data.Length >= rate; data = data[rate..])
        {
            Absorb(state, data[..rate]);
        }

        Span<byte> last = stackalloc byte[rate];
        data.CopyTo(last);
        last[data.Length] = FirstPadding;
        last[^1] |= LastPadding;
        Absorb(state, last);
        for (int index = 0; index < digest.Length; index++)
        {
            digest[index] = (byte)(state[index / sizeof(ulong)] >> (8 * (index % sizeof(ulong))));
        }

        return digest.Length;
    }

    private static void Absorb(Span<ulong> state, ReadOnlySpan<byte> block)
    {
        for (int lane = 0; lane < block.Length / sizeof(ulong); lane++)
        {
            state[lane] ^= BinaryPrimitives.ReadUInt64LittleEndian(block[(lane * sizeof(ulong))..]);
        }

        byte register = 1;
        for (int round = 0; round < Rounds; round++)
        {
            Theta(state);
            RhoAndPi(state);
            Chi(state);
            state[0] ^= NextRoundConstant(ref register);
        }
    }

    private static void Theta(Span<ulong> state)
    {
        Span<ulong> parity = stackalloc ulong[Side];
        for (int lane = 0; lane < LaneCount; lane++)
        {
            parity[lane % Side] ^= state[lane];
        }

        for (int lane = 0; lane < LaneCount; lane++)
        {
            state[lane] ^= parity[(lane + Side - 1) % Side] ^ BitOperations.RotateLeft(parity[(lane + 1) % Side], 1);
        }
    }

    private static void RhoAndPi(Span<ulong> state)
    {
        (int x, int y) = (1, 0);
        ulong carried = state[1];
        for (int step = 1; step < LaneCount; step++)
        {
            (x, y) = (y, ((2 * x) + (3 * y)) % Side);
            ref ulong lane = ref state[x + (Side * y)];
            (carried, lane) = (lane, BitOperations.RotateLeft(carried, step * (step + 1) / 2));
        }
    }

    private static void Chi(Span<ulong> state)
    {
        Span<ulong> row = stackalloc ulong[Side];
        for (int start = 0; start < LaneCount; start += Side)
        {
            state.Slice(start, Side).CopyTo(row);
            for (int x = 0; x < Side; x++)
            {
                state[start + x] ^= ~row[(x + 1) % Side] & row[(x + 2) % Side];
            }
        }
    }

    /// <summary>Takes seven bits from a linear feedback register, for the places one below each power of two.</summary>
    private static ulong NextRoundConstant(ref byte register)
    {
        const int Feedback = 0x71;
        ulong constant = 0;
        for (int power = 1; power <= 64; power *= 2)
        {
            constant |= (register & 1UL) << (power - 1);
            register = (byte)((register << 1) ^ (register >= 0x80 ? Feedback : 0));
        }

        return constant;
    }
}
