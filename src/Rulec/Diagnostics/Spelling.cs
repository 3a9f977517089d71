namespace Rulec.Diagnostics;

/// <summary>Suggests the name that an author probably meant.</summary>
internal static class Spelling
{
    private const int LettersPerEdit = 3;
    private const int MaxLength = 100;
    private const string Opening = "did you mean '";
    private const string Closing = "'?";

    /// <summary>"did you mean 'x'?", or null if no candidate is near.</summary>
    public static string? Suggest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > MaxLength)
        {
            return null;
        }

        int allowed = name.Length / LettersPerEdit;
        string? nearest = candidates
            .Where(candidate => candidate != name && Math.Abs(candidate.Length - name.Length) <= allowed)
            .Select(
                candidate => (Name: candidate, Edits: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(candidate => candidate.Edits <= allowed)
            .OrderBy(candidate => candidate.Edits)
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .FirstOrDefault().Name;
        return nearest is null ? null : Opening + nearest + Closing;
    }

    /// <summary>The name that a help from <see cref="Suggest"/> gives, or null for any other help.</summary>
    public static string? SuggestedBy(string? help) =>
        help?.StartsWith(Opening, StringComparison.Ordinal) == true && help.EndsWith(Closing, StringComparison.Ordinal)
            ? help[Opening.Length..^Closing.Length]
            : null;

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours between two words.</summary>
    private static int Distance(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int replace = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                int insertOrDelete = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                bool areSwapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                int swap = areSwapped ? edits[i - 2, j - 2] + 1 : int.MaxValue;
                edits[i, j] = Math.Min(replace, Math.Min(insertOrDelete, swap));
            }
        }

        return edits[from.Length, to.Length];
    }
}
