namespace Rulec.Runtime.Errors;

/// <summary>The text of a rule file, which turns offsets into lines and columns.</summary>
internal sealed class SourceText(string text, string fileName)
{
    public string Text { get; } = text;

    public string FileName { get; } = fileName;

    /// <summary>
    /// For a file that a rule takes in, such as an operator of a package: the name that brought it in. Each call has a
    /// source of its own.
    /// </summary>
    public SourceSpan Call { get; init; }

    public SourceSpan Whole => new(this, 0, Text.Length);

    private int[] LineStarts => field ??= FindLineStarts(Text);

    /// <summary>The line and column of an offset, both from 1.</summary>
    public (int Line, int Column) Locate(int offset)
    {
        int found = Array.BinarySearch(LineStarts, offset);
        int index = found >= 0 ? found : ~found - 1;
        return (index + 1, offset - LineStarts[index] + 1);
    }

    /// <summary>The text of a line, counted from 1, without its line break.</summary>
    public string LineText(int line)
    {
        int end = line < LineStarts.Length ? LineStarts[line] : Text.Length;
        return Text[LineStarts[line - 1]..end].TrimEnd('\r', '\n');
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [];
        foreach (Range line in text.AsSpan().Split('\n'))
        {
            starts.Add(line.Start.Value);
        }

        return [.. starts];
    }
}
