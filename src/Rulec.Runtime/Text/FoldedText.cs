using System.Collections.Frozen;
using System.Text;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Text;

/// <summary>Unicode's full case folding, under which <c>ß</c> and <c>SS</c> are both <c>ss</c>.</summary>
internal static class FoldedText
{
    /// <summary>The origin of a place that lies inside what one character folds to.</summary>
    public const int InsideCharacter = -1;

    /// <summary>The most characters that one folds to.</summary>
    public const int MaxGrowth = 3;

    private static readonly Lazy<FrozenDictionary<int, string>> Foldings = new(ReadFoldings);

    /// <summary>Folds a text.</summary>
    /// <param name="text">The text.</param>
    /// <param name="origins">Gets the place in the text of each place in the result, its end included.</param>
    public static string Of(string text, List<int>? origins = null)
    {
        var folded = new StringBuilder(text.Length);
        int position = 0;
        foreach (Rune character in text.EnumerateRunes())
        {
            origins?.Add(position);
            if (Foldings.Value.TryGetValue(character.Value, out string? folding))
            {
                folded.Append(folding);
            }
            else
            {
                folded.Append(text, position, character.Utf16SequenceLength);
            }

            while (origins?.Count < folded.Length)
            {
                origins.Add(InsideCharacter);
            }

            position += character.Utf16SequenceLength;
        }

        origins?.Add(position);
        return folded.ToString();
    }

    private static FrozenDictionary<int, string> ReadFoldings()
    {
        Dictionary<int, string> foldings = [];
        foreach (int[] group in UnicodeTables.ReadCaseGroups())
        {
            foreach (int member in group.AsSpan(1))
            {
                foldings[member] = char.ConvertFromUtf32(group[0]);
            }
        }

        foreach (int[] expansion in UnicodeTables.ReadCaseExpansions())
        {
            foldings[expansion[0]] = string.Concat(expansion[1..].Select(char.ConvertFromUtf32));
        }

        return foldings.ToFrozenDictionary();
    }
}
