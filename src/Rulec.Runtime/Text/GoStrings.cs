namespace Rulec.Runtime.Text;

/// <summary>Where Go's strings, which are UTF-8, behave unlike .NET's.</summary>
internal static class GoStrings
{
    /// <summary>Orders text by its UTF-8 bytes, which is by code point.</summary>
    public static int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        int same = left.CommonPrefixLength(right);
        return same == left.Length || same == right.Length
            ? left.Length - right.Length
            : Rank(left[same]) - Rank(right[same]);
    }

    /// <summary>Maps each code point by itself to lower case, which keeps the length.</summary>
    public static void ToLower(ReadOnlySpan<char> text, Span<char> destination)
    {
        // The invariant culture leaves the dotted capital I alone.
        destination[..text.ToLowerInvariant(destination)].Replace('\u0130', 'i');
    }

    // A surrogate is part of a code point above all those that take one unit.
    private static int Rank(char unit) => char.IsSurrogate(unit) ? unit + char.MaxValue : unit;
}
