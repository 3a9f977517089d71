using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Rulec.Runtime.Patterns;

/// <summary>
/// The vectorised searches of emitted matchers. They are called, not inlined, which keeps a matcher quick to compile,
/// and optimised from their first call, as the matcher is.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Scans
{
    internal const int WindowLength = 64;

    private const int BlockLength = 256 / (8 * sizeof(char));
    private const MethodImplOptions Shared = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// Moves past the UTF-16 units from <paramref name="first"/> to <paramref name="last"/>. The range may wrap
    /// around, so "anything but a quote" is one range too.
    /// </summary>
    [MethodImpl(Shared)]
    public static int SkipRange(ReadOnlySpan<char> input, int position, char first, char last)
    {
        ushort width = (ushort)(last - first);
        int lastBlock = input.Length - Vector<ushort>.Count;
        if (lastBlock < 0 || position < 0 || !Vector.IsHardwareAccelerated)
        {
            while (position < input.Length && (ushort)(input[position] - first) <= width)
            {
                position++;
            }

            return position;
        }

        ref ushort units = ref Units(input);
        var firsts = new Vector<ushort>(first);
        var widths = new Vector<ushort>(width);
        Vector<ushort> outside;
        for (; position <= lastBlock; position += Vector<ushort>.Count)
        {
            outside = Vector.GreaterThan(Vector.LoadUnsafe(ref units, (nuint)position) - firsts, widths);
            if (outside != Vector<ushort>.Zero)
            {
                return position + Vector.IndexOfWhereAllBitsSet(outside);
            }
        }

        // The last block overlaps what is already behind the position.
        outside = Vector.GreaterThan(Vector.LoadUnsafe(ref units, (nuint)lastBlock) - firsts, widths)
            & Vector.GreaterThanOrEqual(Vector<ushort>.Indices, new Vector<ushort>((ushort)(position - lastBlock)));
        return outside == Vector<ushort>.Zero ? input.Length : lastBlock + Vector.IndexOfWhereAllBitsSet(outside);
    }

    /// <summary>
    /// A bit for each of the next <see cref="WindowLength"/> places, set where <see cref="SkipRange"/> would stop: at a
    /// unit outside the range, and past the end.
    /// </summary>
    [MethodImpl(Shared)]
    public static ulong Outside(ReadOnlySpan<char> input, int position, char first, char last)
    {
        ushort width = (ushort)(last - first);
        int count = Math.Min(input.Length - position, WindowLength);
        ulong stops = count == WindowLength ? 0 : ulong.MaxValue << count;
        int lastBlock = input.Length - BlockLength;
        if (lastBlock < 0 || (uint)position > (uint)input.Length)
        {
            for (int offset = 0; offset < count; offset++)
            {
                stops |= ((ushort)(input[position + offset] - first) > width ? 1UL : 0) << offset;
            }

            return stops;
        }

        ref ushort units = ref Units(input);
        var firsts = Vector256.Create((ushort)first);
        var widths = Vector256.Create(width);
        for (int offset = 0; offset < WindowLength; offset += BlockLength)
        {
            int overlap = Excess(position + offset, lastBlock);
            Vector256<ushort> block = Vector256.LoadUnsafe(ref units, (uint)(position + offset - overlap));
            ulong bits = Vector256.GreaterThan(block - firsts, widths).ExtractMostSignificantBits();
            stops |= bits >> overlap << offset;
        }

        return stops;
    }

    /// <summary>Where a literal first starts at or after <paramref name="position"/>, or -1.</summary>
    [MethodImpl(Shared)]
    public static int Find(ReadOnlySpan<char> input, int position, string literal, int rare, int otherRare)
    {
        // The first candidate is nearly always the literal. If it is not, the framework searches on.
        position = NextCandidate(input, position, literal, rare, otherRare);
        if (position < 0 || input[position..].StartsWith(literal))
        {
            return position;
        }

        int index = input[position..].IndexOf(literal);
        return index < 0 ? -1 : position + index;
    }

    /// <summary>
    /// The first place at or after <paramref name="position"/> where a literal has room and two of its units are there,
    /// or -1. Their indexes were chosen beforehand for being rare. On short lines that beats IndexOf.
    /// </summary>
    [MethodImpl(Shared)]
    public static int FindCandidate(ReadOnlySpan<char> input, int position, string literal, int rare, int otherRare) =>
        NextCandidate(input, position, literal, rare, otherRare);

    /// <summary>
    /// The last place where a literal may start, from <paramref name="floor"/> to before <paramref name="end"/>, or -1.
    /// </summary>
    [MethodImpl(Shared)]
    public static int FindLast(ReadOnlySpan<char> input, int floor, int end, string literal)
    {
        if (end <= floor)
        {
            return -1;
        }

        // Most often a run has taken just one character too many, as \S+ does before a closing quote.
        if (input[end - 1] == literal[0])
        {
            return end - 1;
        }

        int index = input[floor..Math.Min(input.Length, end - 1 + literal.Length)].LastIndexOf(literal);
        return index < 0 ? -1 : floor + index;
    }

    /// <summary>The code point at a place where the input has a surrogate, which is too rare to inline.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int CodePointAt(ReadOnlySpan<char> input, int position) => CodePoints.At(input, position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextCandidate(ReadOnlySpan<char> input, int position, string literal, int rare, int otherRare)
    {
        (ushort one, ushort other) = (literal[rare], literal[otherRare]);
        int places = input.Length - literal.Length + 1;
        int lastBlock = places - BlockLength;
        if (lastBlock < 0 || position < 0)
        {
            while (position < places && (input[position + rare] != one || input[position + otherRare] != other))
            {
                position++;
            }

            return position < places ? position : -1;
        }

        ref ushort atRare = ref Unsafe.Add(ref Units(input), rare);
        ref ushort atOtherRare = ref Unsafe.Add(ref Units(input), otherRare);
        var ones = Vector256.Create(one);
        var others = Vector256.Create(other);
        for (; position < places; position += 2 * BlockLength)
        {
            ulong near = Hits(ref atRare, ones, ref atOtherRare, others, position, lastBlock);
            ulong far = Hits(ref atRare, ones, ref atOtherRare, others, position + BlockLength, lastBlock);
            if ((near | (far << BlockLength)) is not 0 and ulong hits)
            {
                return position + BitOperations.TrailingZeroCount(hits);
            }
        }

        return -1;
    }

    /// <summary>A bit for each place of a block at which both units are there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hits(
        ref ushort atOne,
        Vector256<ushort> ones,
        ref ushort atOther,
        Vector256<ushort> others,
        int start,
        int lastBlock)
    {
        int overlap = Excess(start, lastBlock);
        Vector256<ushort> hits = Vector256.Equals(Vector256.LoadUnsafe(ref atOne, (uint)(start - overlap)), ones)
            & Vector256.Equals(Vector256.LoadUnsafe(ref atOther, (uint)(start - overlap)), others);
        return (ulong)hits.ExtractMostSignificantBits() >> overlap;
    }

    /// <summary>
    /// How far a block must move back to lie inside the input. A branch here would often be mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Excess(int start, int lastBlock) => (start - lastBlock) & ((lastBlock - start) >> 31);

    private static ref ushort Units(ReadOnlySpan<char> input) =>
        ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(input));
}
