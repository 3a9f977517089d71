using System.Text;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Text;

/// <summary>Measures, orders and cuts text as a language does that keeps it in UTF-8.</summary>
internal static class Utf8Text
{
    /// <inheritdoc cref="Compare"/>
    public static IComparer<string> Order { get; } = Comparer<string>.Create((left, right) => Compare(left, right));

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    public static int ByteCount(ReadOnlySpan<char> text) => Encoding.UTF8.GetByteCount(text);

    public static int CodePointCount(ReadOnlySpan<char> text)
    {
        int count = 0;
        foreach (Rune _ in text.EnumerateRunes())
        {
            count++;
        }

        return count;
    }

    /// <summary>The text with U+FFFD for each half of a surrogate pair that stands alone.</summary>
    public static string WithoutLoneSurrogates(string text) =>
        CodePoints.HasSurrogates(text) ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) : text;

    public static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> utf8) =>
        utf8.StartsWith(ByteOrderMark) ? utf8[ByteOrderMark.Length..] : utf8;

    /// <summary>The first code points of some text, or all of it if it has no more than that.</summary>
    public static ReadOnlySpan<char> TakeCodePoints(ReadOnlySpan<char> text, int count)
    {
        int end = 0;
        for (; count > 0 && end < text.Length; count--)
        {
            Rune.DecodeFromUtf16(text[end..], out _, out int width);
            end += width;
        }

        return text[..end];
    }

    /// <summary>Removes from both ends every code point that is among some.</summary>
    public static string Trim(string text, ReadOnlySpan<char> characters)
    {
        ReadOnlySpan<char> rest = TrimEnd(TrimStart(text, characters), characters);
        return rest.Length == text.Length ? text : rest.ToString();
    }

    public static ReadOnlySpan<char> TrimStart(ReadOnlySpan<char> text, ReadOnlySpan<char> characters)
    {
        while (TakeCodePoints(text, 1) is { IsEmpty: false } first && characters.IndexOf(first) >= 0)
        {
            text = text[first.Length..];
        }

        return text;
    }

    public static ReadOnlySpan<char> TrimEnd(ReadOnlySpan<char> text, ReadOnlySpan<char> characters)
    {
        while (LastCodePoint(text) is { IsEmpty: false } last && characters.IndexOf(last) >= 0)
        {
            text = text[..^last.Length];
        }

        return text;
    }

    /// <summary>Orders by UTF-8 bytes. That differs from UTF-16 order, which puts surrogates before U+E000.</summary>
    public static int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        int common = left.CommonPrefixLength(right);
        if (common == left.Length || common == right.Length)
        {
            return left.Length.CompareTo(right.Length);
        }

        return Rank(left[common]).CompareTo(Rank(right[common]));
    }

    /// <summary>
    /// The text between two byte offsets. A character that an offset falls inside is left out if
    /// <paramref name="keepsWholeCharacters"/> is set, and otherwise what remains of it becomes U+FFFD.
    /// </summary>
    public static string Slice(string text, int start, int end, bool keepsWholeCharacters)
    {
        if (Ascii.IsValid(text))
        {
            return text[start..end];
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text);
        while (keepsWholeCharacters && IsInsideCharacter(bytes, start))
        {
            start++;
        }

        while (keepsWholeCharacters && IsInsideCharacter(bytes, end))
        {
            end--;
        }

        return start < end ? Encoding.UTF8.GetString(bytes.AsSpan(start..end)) : "";
    }

    private static ReadOnlySpan<char> LastCodePoint(ReadOnlySpan<char> text)
    {
        Rune.DecodeLastFromUtf16(text, out _, out int width);
        return text[^width..];
    }

    private static int Rank(char unit) => char.IsSurrogate(unit) ? unit + char.MaxValue : unit;

    // Every byte of a character but the first is 10xxxxxx.
    private static bool IsInsideCharacter(byte[] bytes, int offset) =>
        offset < bytes.Length && (bytes[offset] & 0b1100_0000) == 0b1000_0000;
}
