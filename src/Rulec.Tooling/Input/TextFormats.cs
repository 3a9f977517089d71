using System.Text;
using System.Text.RegularExpressions;

namespace Rulec.Tooling.Input;

/// <summary>Tells the formats that people mistake for JSON Lines by their first lines.</summary>
internal static partial class TextFormats
{
    /// <summary>Fewer cells may well be a sentence, or a time stamp with a comma in it.</summary>
    private const int ClearCellCount = 3;

    [GeneratedRegex("""^(?:[\w.@/-]+=(?:"(?:[^"\\]|\\.)*"|[^\s"]*)(?: +|$)){2,}$""", RegexOptions.NonBacktracking)]
    private static partial Regex Logfmt { get; }

    /// <summary>The name of the format, or null if it is none of those.</summary>
    /// <param name="first">The first line.</param>
    /// <param name="second">The next line of the same kind, or nothing if there is none.</param>
    public static string? Recognize(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        if (IsBinary(first) || IsBinary(second))
        {
            return "binary data such as protobuf";
        }

        if (Logfmt.IsMatch(Encoding.UTF8.GetString(first)))
        {
            return "logfmt";
        }

        if (IsTable(first, second, '\t'))
        {
            return "TSV";
        }

        return IsTable(first, second, ',') || IsTable(first, second, ';') ? "CSV" : null;
    }

    /// <summary>Whether a line has the control characters that text never has: those before the bell.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> line) => line.ContainsAnyInRange((byte)0, (byte)('\a' - 1));

    private static bool IsTable(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, char separator)
    {
        int cells = CountCells(first, separator);
        bool isRow = cells >= ClearCellCount || (cells > 1 && !first.Contains((byte)' '));

        // A cell in quotes may go on in the next line.
        bool isSecondWhole = !second.IsEmpty && int.IsEvenInteger(second.Count((byte)'"'));
        return isRow && (!isSecondWhole || CountCells(second, separator) == cells);
    }

    private static int CountCells(ReadOnlySpan<byte> line, char separator)
    {
        int cells = 1;
        bool isQuoted = false;
        foreach (byte next in line)
        {
            isQuoted ^= next == '"';
            cells += next == separator && !isQuoted ? 1 : 0;
        }

        return cells;
    }
}
