using Rulec.Dialects.Tql;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Functions.Tql;

namespace Rulec.Tooling.Drivers;

/// <summary>What the first lines of a table show: what separates its fields, and what stands above it.</summary>
/// <param name="Separator">What stands between two fields.</param>
/// <param name="SkippedLines">How many lines come before the header, or before the first row if it has none.</param>
/// <param name="Titles">The numbers of those of them that say something.</param>
internal sealed record TableShape(char Separator, int SkippedLines, int[] Titles)
{
    public const int SampleLength = 30;

    private const string Separators = ",;\t|";

    /// <summary>Below a line of one word, fewer names may well be the values of a table with one column.</summary>
    private const int ClearNameCount = 3;

    /// <summary>Of the separators, it takes the one that gives most rows the width of their header.</summary>
    public static TableShape Of(string[] lines, FormatOperator format)
    {
        char? declared = lines[0].Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char sign] && IsUsable(sign)
            ? sign
            : null;
        int start = declared is null ? 0 : 1;
        if (!format.Options["header"].IsNull)
        {
            return new TableShape(declared ?? format.FieldSeparator, start, Titles: []);
        }

        string candidates = declared?.ToString() ?? format.FieldSeparator + Separators;
        return candidates.Select(separator => Try(separator, lines, start, format)).MaxBy(trial => trial.Score).Shape;
    }

    /// <summary>The cells of a line, without the space around them.</summary>
    public static List<string> CellsOf(string line, char separator, string quotes)
    {
        List<string> cells = [];
        var reader = new CsvReader(line, new CsvSyntax(separator.ToString(), "", quotes, StrayQuotes.Unquote));
        while (reader.TryRead(out CsvCell cell))
        {
            cells.Add(cell.IsQuoted ? cell.Text : cell.Text.Trim());
        }

        return cells;
    }

    private static bool IsUsable(char separator) =>
        Separators.Contains(separator) || separator is ' ' or ':' or '^' or '~';

    private static (TableShape Shape, int Score) Try(char separator, string[] lines, int start, FormatOperator format)
    {
        Row[] rows =
        [
            .. lines.Select((line, index) => new Row(index, line, CellsOf(line, separator, format.Quotes)))
                .Skip(start)
                .Where(row => row.Extent > 0 && !(format.Flag("comments") && row.Text.StartsWith('#'))),
        ];
        if (rows.Length == 0)
        {
            return (new TableShape(separator, start, Titles: []), 0);
        }

        int header = format.Flag("auto_expand") ? 0 : FindHeader(rows);
        int width = rows[header].Cells.Count;
        int[] titles = [.. rows[..header].Select(row => row.Index + 1)];
        int score = width > 1 ? rows[header..].Count(row => row.Cells.Count == width) : 0;
        return (new TableShape(separator, rows[header].Index, titles), score);
    }

    /// <summary>The first row of names that has only much shorter rows above it, or else the first row.</summary>
    private static int FindHeader(Row[] rows)
    {
        bool startsWithTitle = rows[0].Text.Contains(' ') || rows[0].Cells.Count > rows[0].Extent;
        for (int index = 1; index < rows.Length; index++)
        {
            Row row = rows[index];
            bool isSetApart = startsWithTitle || row.Index > rows[index - 1].Index + 1 || row.Extent >= ClearNameCount;
            if (isSetApart && row.HasOnlyNames && rows[..index].All(above => 2 * above.Extent <= row.Extent))
            {
                return index;
            }
        }

        return 0;
    }

    private sealed record Row(int Index, string Text, List<string> Cells)
    {
        /// <summary>How many cells it has, without the empty ones at its end.</summary>
        public int Extent => Cells.FindLastIndex(cell => cell.Length > 0) + 1;

        public bool HasOnlyNames =>
            Cells.Take(Extent).All(cell => cell.Length > 0 && TqlScanner.Infer(cell).Kind == ValueKind.String);
    }
}
