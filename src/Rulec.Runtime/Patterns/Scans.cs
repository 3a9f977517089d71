using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rulec.Runtime.Patterns;

/// <summary>
/// The vectorised searches of emitted matchers. They are called, not inlined, which keeps a matcher quick to compile,
/// and optimised from their first call, as the matcher is.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Scans
{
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
    /// Where a literal first starts at or after <paramref name="position"/>, or -1. It looks for two of the literal's
    /// units, at indexes that were chosen beforehand for being rare. On short lines that beats IndexOf.
    /// </summary>
    [MethodImpl(Shared)]
    public static int Find(ReadOnlySpan<char> input, int position, string literal, int rare, int otherRare)
    {
        int lastBlock = input.Length - literal.Length + 1 - Vector<ushort>.Count;
        if (lastBlock >= 0 && position >= 0 && Vector.IsHardwareAccelerated)
        {
            var rares = new Vector<ushort>(literal[rare]);
            var otherRares = new Vector<ushort>(literal[otherRare]);
            ref ushort atRare = ref Unsafe.Add(ref Units(input), rare);
            ref ushort atOtherRare = ref Unsafe.Add(ref Units(input), otherRare);
            int block = Math.Min(position, lastBlock);
            Vector<ushort> hits;
            while (true)
            {
                hits = Vector.Equals(Vector.LoadUnsafe(ref atRare, (nuint)block), rares)
                    & Vector.Equals(Vector.LoadUnsafe(ref atOtherRare, (nuint)block), otherRares);
                if (hits != Vector<ushort>.Zero)
                {
                    break;
                }

                if (block == lastBlock)
                {
                    return -1;
                }

                block = Math.Min(block + Vector<ushort>.Count, lastBlock);
            }

            // The first hit is nearly always the literal. If it is not, the framework searches on.
            position = Math.Max(position, block + Vector.IndexOfWhereAllBitsSet(hits));
            if (input[position..].StartsWith(literal))
            {
                return position;
            }
        }

        int index = input[position..].IndexOf(literal);
        return index < 0 ? -1 : position + index;
    }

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

    private static ref ushort Units(ReadOnlySpan<char> input) =>
        ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(input));
}
