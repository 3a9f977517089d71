using System.Globalization;

namespace Rulec.Runtime.Patterns;

/// <summary>The Unicode data that .NET lacks, read on first use from the embedded UnicodeTables.txt.</summary>
internal static class UnicodeTables
{
    private static readonly Lazy<ILookup<string, string[]>> RowsByKind = new(Read);

    public static CodePointSet? FindScript(string name) => Find("script", candidate => candidate == name);

    /// <summary>Finds a <c>script</c>, <c>block</c> or <c>property</c>, ignoring case and word separators.</summary>
    public static CodePointSet? FindLoosely(string kind, string name)
    {
        string wanted = Loosen(name);
        return Find(kind, candidate => Loosen(candidate) == wanted);
    }

    /// <summary>Each group of code points that differ only in case. The first is the one that they fold to.</summary>
    public static int[][] ReadCaseGroups() => ReadSequences("case");

    /// <summary>Each code point that folds to several, followed by those.</summary>
    public static int[][] ReadCaseExpansions() => ReadSequences("fold");

    public static string Loosen(string name) =>
        string.Concat(name.Where(character => character is not (' ' or '_' or '-'))).ToUpperInvariant();

    public static (int First, int Last) ParseRange(string text)
    {
        int[] ends = ParseNumbers(text, '-');
        return (ends[0], ends[^1]);
    }

    private static CodePointSet? Find(string kind, Func<string, bool> isWanted)
    {
        string[]? row = RowsByKind.Value[kind].FirstOrDefault(row => row[0].Split(',').Any(isWanted));
        return row is null ? null : CodePointSet.Of(row.Skip(1).Select(ParseRange));
    }

    private static int[][] ReadSequences(string kind) =>
        [.. RowsByKind.Value[kind].SelectMany(row => row).Select(sequence => ParseNumbers(sequence, '='))];

    private static int[] ParseNumbers(string text, char separator) => Array.ConvertAll(
        text.Split(separator),
        number => int.Parse(number, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    private static ILookup<string, string[]> Read()
    {
        using var reader = new StreamReader(
            typeof(UnicodeTables).Assembly.GetManifestResourceStream("UnicodeTables.txt")!);
        return reader.ReadToEnd()
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .ToLookup(fields => fields[0], fields => fields[1..]);
    }
}
