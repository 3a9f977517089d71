using System.ComponentModel;

namespace Rulec.Runtime.Patterns;

/// <summary>Steps through UTF-16 by code point. A surrogate without its partner stands for itself.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CodePoints
{
    internal const int Max = 0x10FFFF;
    internal const int MaxAscii = 0x7F;
    internal const char FirstSurrogate = '\uD800';
    internal const char LastSurrogate = '\uDFFF';

    public static int At(ReadOnlySpan<char> input, int position) =>
        position + 1 < input.Length && char.IsSurrogatePair(input[position], input[position + 1])
            ? char.ConvertToUtf32(input[position], input[position + 1])
            : input[position];

    /// <summary>Where the code point that ends at <paramref name="position"/> starts.</summary>
    public static int Previous(ReadOnlySpan<char> input, int position) =>
        position >= 2 && char.IsSurrogatePair(input[position - 2], input[position - 1]) ? position - 2 : position - 1;

    /// <summary>How many UTF-16 units a code point takes.</summary>
    internal static int Width(int codePoint) => codePoint > char.MaxValue ? 2 : 1;

    internal static bool HasSurrogates(ReadOnlySpan<char> input) =>
        input.ContainsAnyInRange(FirstSurrogate, LastSurrogate);
}
