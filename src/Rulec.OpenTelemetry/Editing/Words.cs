namespace Rulec.Services.Editing;

/// <summary>Finds a value in text that may repeat it, without taking a part of something else for it.</summary>
internal static class Words
{
    /// <summary>Shorter text is likely to be a part of something else, unless it stands as a word.</summary>
    public const int DistinctiveLength = 8;

    // Shorter text turns up by chance even as a word.
    private const int RecognisableLength = 3;

    public static bool IsRecognisable(string value) => value.Length >= RecognisableLength;

    public static bool Occurs(string value, string text, StringComparison comparison = StringComparison.Ordinal) =>
        IndexOf(value, text, start: 0, comparison) >= 0;

    public static int IndexOf(string value, string text, int start, StringComparison comparison)
    {
        int at = value.Length == 0 ? -1 : text.IndexOf(value, start, comparison);
        while (at >= 0 && value.Length < DistinctiveLength && (IsInWord(text, at) || IsInWord(text, at + value.Length)))
        {
            at = text.IndexOf(value, at + 1, comparison);
        }

        return at;
    }

    // Digits with dots between them are one word, as in an address, a version or a fraction.
    private static bool IsInWord(ReadOnlySpan<char> text, int gap) =>
        text[..gap] is [.., var before] && text[gap..] is [var after, ..]
        && ((char.IsAsciiLetterOrDigit(before) && char.IsAsciiLetterOrDigit(after))
            || IsDotInNumber(text, gap - 1)
            || IsDotInNumber(text, gap));

    private static bool IsDotInNumber(ReadOnlySpan<char> text, int index) =>
        index > 0 && text[(index - 1)..] is [>= '0' and <= '9', '.', >= '0' and <= '9', ..];
}
