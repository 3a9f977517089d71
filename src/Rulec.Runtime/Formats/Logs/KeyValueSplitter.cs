using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Formats;

/// <summary>Splits text into keys and values, at separators that patterns find outside quotes.</summary>
/// <param name="fieldSplit">What stands between two pairs, or null for white space.</param>
/// <param name="valueSplit">What stands between a key and its value, or null for <c>=</c>.</param>
/// <param name="quotes">The characters that can enclose a key or a value.</param>
internal sealed class KeyValueSplitter(Pattern? fieldSplit, Pattern? valueSplit, string quotes)
{
    public (Pattern? Field, Pattern? Value) Patterns => (fieldSplit, valueSplit);

    /// <summary>The pairs of a text. A field with no value separator continues the value before it.</summary>
    public List<TextField> Split(string text)
    {
        bool[]? isQuoted = FindQuoted(text);
        List<(Range Key, Range? Value)> pairs = [];
        int start = 0;
        List<Range> separators = Separators(text, .., fieldSplit, " \t\n\f\r", isQuoted);
        foreach (Range separator in separators.Append(text.Length..text.Length))
        {
            Range pair = start..separator.Start;
            start = separator.End.Value;
            if (Separators(text, pair, valueSplit, "=", isQuoted) is [Range split, ..])
            {
                pairs.Add((pair.Start..split.Start, split.End..pair.End));
            }
            else if (pair.Start.Equals(pair.End))
            {
                continue;
            }
            else if (pairs is [.., (Range key, { } value)])
            {
                pairs[^1] = (key, value.Start..pair.End);
            }
            else
            {
                pairs.Add((pair, null));
            }
        }

        return pairs.ConvertAll(pair => new TextField(Unquote(text, pair.Key), ValueAt(text, pair.Value)));
    }

    /// <summary>The separators in a part of a text. Where a pattern has a group, only that is the separator.</summary>
    private static List<Range> Separators(string text, Range part, Pattern? pattern, string standard, bool[]? isQuoted)
    {
        (int offset, int length) = part.GetOffsetAndLength(text.Length);
        ReadOnlySpan<char> searched = text.AsSpan(offset, length);
        List<Range> found = [];
        void Add(int start, int end)
        {
            if (start >= 0 && isQuoted?[offset + start] != true)
            {
                found.Add((offset + start)..(offset + end));
            }
        }

        if (pattern is null)
        {
            for (int next = 0; searched[next..].IndexOfAny(standard) is >= 0 and int skipped; next += skipped + 1)
            {
                Add(next + skipped, next + skipped + 1);
            }

            return found;
        }

        Span<int> groups = stackalloc int[pattern.GroupNames.Count > 1 ? 4 : 2];
        foreach (Range _ in pattern.EnumerateMatches(searched, groups))
        {
            Add(groups[^2], groups[^1]);
        }

        return found;
    }

    /// <summary>
    /// Whether each place is inside quotes, or null if none can be. A quote within a word opens nothing.
    /// </summary>
    private bool[]? FindQuoted(string text)
    {
        if (!text.AsSpan().ContainsAny(quotes))
        {
            return null;
        }

        bool[] isQuoted = new bool[text.Length + 1];
        for (int index = 0; index < text.Length; index++)
        {
            bool canOpen = index == 0 || !(char.IsLetterOrDigit(text[index - 1]) || text[index - 1] == '\\');
            if (canOpen && quotes.Contains(text[index]))
            {
                int length = QuotedText.IndexOfUnescaped(text.AsSpan(index + 1), text[index]) + 1;
                isQuoted.AsSpan(index + 1, length).Fill(true);
                index += length;
            }
            else if (char.IsLetterOrDigit(text[index]))
            {
                // Both quotes that end ""a b"" belong to the word.
                while (index + 1 < text.Length && quotes.Contains(text[index + 1]))
                {
                    index++;
                }
            }
        }

        return isQuoted;
    }

    /// <summary>Nothing after the separator is no value. An empty one is written with quotes.</summary>
    private string? ValueAt(string text, Range? place) =>
        place is { } value && !value.Start.Equals(value.End) ? Unquote(text, value) : null;

    private string Unquote(string text, Range part) => QuotedText.Unquote(text.AsSpan(part), quotes) ?? text[part];
}
