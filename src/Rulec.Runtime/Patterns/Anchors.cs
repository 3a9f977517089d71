using System.ComponentModel;
using System.Globalization;

namespace Rulec.Runtime.Patterns;

/// <summary>What each <see cref="Anchor"/> means.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Anchors
{
    internal const string JavaLineTerminators = "\n\r\u0085\u2028\u2029";

    /// <summary>How far back an accent looks for its letter: the most that stream-safe Unicode text needs.</summary>
    private const int MaxAccents = 30;

    public static bool Holds(Anchor anchor, ReadOnlySpan<char> input, int position)
    {
        bool isStart = position == 0;
        bool isEnd = position == input.Length;
        return anchor switch
        {
            Anchor.TextStart => isStart,
            Anchor.TextEnd => isEnd,
            Anchor.LineStart => isStart || input[position - 1] == '\n',
            Anchor.LineEnd => isEnd || input[position] == '\n',
            Anchor.WordBoundary => IsAsciiWord(input, position - 1) != IsAsciiWord(input, position),
            Anchor.NotWordBoundary => IsAsciiWord(input, position - 1) == IsAsciiWord(input, position),
            Anchor.JavaLineStart => !isEnd && (isStart || IsBesideTerminator(input, position, position - 1)),
            Anchor.JavaLineEnd => isEnd || IsBesideTerminator(input, position, position),
            Anchor.JavaLastLineEnd => input[position..] is "" or "\r\n"
                || (position == input.Length - 1 && IsBesideTerminator(input, position, position)),
            Anchor.JavaWordBoundary => IsJavaWordBoundary(input, position),
            Anchor.NotJavaWordBoundary => !IsJavaWordBoundary(input, position),
            Anchor.UnixLineStart => !isEnd && (isStart || input[position - 1] == '\n'),
            Anchor.UnixLastLineEnd => input[position..] is "" or "\n",
            _ => throw new ArgumentOutOfRangeException(nameof(anchor)),
        };
    }

    private static bool IsAsciiWord(ReadOnlySpan<char> input, int index) =>
        (uint)index < (uint)input.Length && (char.IsAsciiLetterOrDigit(input[index]) || input[index] == '_');

    private static bool IsBesideTerminator(ReadOnlySpan<char> input, int position, int neighbour)
    {
        bool splitsTerminator = position > 0 && input[(position - 1)..].StartsWith("\r\n");
        return !splitsTerminator && JavaLineTerminators.Contains(input[neighbour]);
    }

    private static bool IsJavaWordBoundary(ReadOnlySpan<char> input, int position)
    {
        bool before = position > 0 && IsJavaWord(input, CodePoints.Previous(input, position));
        bool after = position < input.Length && IsJavaWord(input, position);
        return before != after;
    }

    private static bool IsJavaWord(ReadOnlySpan<char> input, int index)
    {
        if (input[index] == '_')
        {
            return true;
        }

        // An accent counts as the character that it is on.
        UnicodeCategory category = CharUnicodeInfo.GetUnicodeCategory(CodePoints.At(input, index));
        for (int step = 0; category == UnicodeCategory.NonSpacingMark && index > 0 && step < MaxAccents; step++)
        {
            index = CodePoints.Previous(input, index);
            category = CharUnicodeInfo.GetUnicodeCategory(CodePoints.At(input, index));
        }

        return category is <= UnicodeCategory.OtherLetter or UnicodeCategory.DecimalDigitNumber;
    }
}
