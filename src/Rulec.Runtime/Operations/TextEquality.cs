using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Operations;

internal static class TextEquality
{
    /// <summary>
    /// Whether a text equals what is likely to be a literal. The JIT turns this into a comparison of a few words.
    /// <c>==</c> and <c>SequenceEqual</c> first ask if the two are one object, which text from input never is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Spells(this ReadOnlySpan<char> text, string literal) =>
        text.Length == literal.Length && text.StartsWith(literal);
}
