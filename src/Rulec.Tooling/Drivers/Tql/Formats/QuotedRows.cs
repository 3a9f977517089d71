using Rulec.Files;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Joins the lines of a row whose quoted cell has line breaks. A quote counts only at the start of a cell, and one that
/// is never closed costs only its own line.
/// </summary>
internal sealed class QuotedRows(LineReader input, char separator, string listSeparator, Action<string, long> takeRow)
{
    public const char Quote = '"';

    private readonly List<(string Text, long Number)> _lines = [];
    private long _length;

    private enum Ending
    {
        Outside,
        InQuotes,
        Broken,
    }

    /// <summary>Whether the next line belongs to the row before it.</summary>
    public bool IsOpen => _lines.Count > 0;

    public void Add(string line, long number)
    {
        Ending ending = Scan(line);
        _lines.Add((line, number));
        _length += line.Length;
        if (ending == Ending.Outside)
        {
            (string Text, long Number)[] lines = TakeLines();
            takeRow(string.Join('\n', lines.Select(part => part.Text)), lines[0].Number);
        }
        else if (ending == Ending.Broken || _length > input.MaxLineLength)
        {
            GiveUpFirstLine();
        }
    }

    public void Finish()
    {
        while (IsOpen)
        {
            GiveUpFirstLine();
        }
    }

    private (string Text, long Number)[] TakeLines()
    {
        (string Text, long Number)[] lines = [.. _lines];
        _lines.Clear();
        _length = 0;
        return lines;
    }

    private void GiveUpFirstLine()
    {
        (string Text, long Number)[] lines = TakeLines();
        var at = new InputPosition(input.Source.Name, lines[0].Number);
        input.Observer.BadInput(at, "a field opens with a quote that is never closed");
        foreach ((string text, long number) in lines.Skip(1))
        {
            Add(text, number);
        }
    }

    private bool EndsCell(ReadOnlySpan<char> rest) =>
        rest.IsEmpty || rest[0] == separator || (listSeparator.Length > 0 && rest.StartsWith(listSeparator));

    private Ending Scan(string line)
    {
        bool isQuoted = IsOpen;
        bool isFromBefore = IsOpen;
        for (int index = 0; index < line.Length; index++)
        {
            ReadOnlySpan<char> rest = line.AsSpan(index + 1);
            if (!isQuoted)
            {
                isQuoted = line[index] == Quote && (index == 0 || line[index - 1] == separator);
            }
            else if ((line[index], rest.IsEmpty ? '\0' : rest[0]) is (Quote or '\\', Quote) or ('\\', '\\'))
            {
                index++;
            }
            else if (line[index] == Quote)
            {
                if (isFromBefore && !EndsCell(rest))
                {
                    return Ending.Broken;
                }

                isQuoted = isFromBefore = false;
            }
        }

        return isQuoted ? Ending.InQuotes : Ending.Outside;
    }
}
