using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>A field, or one part of it.</summary>
internal readonly record struct CsvCell(string Text, bool IsQuoted, bool EndsField);

/// <summary>Reads the cells of a row. There is always at least one.</summary>
internal ref struct CsvReader(ReadOnlySpan<char> row, CsvSyntax syntax)
{
    private ReadOnlySpan<char> _rest = row;
    private bool _isDone;

    /// <summary>Why reading stopped early, or null.</summary>
    public string? Problem { get; private set; }

    public bool TryRead(out CsvCell cell)
    {
        cell = default;
        if (_isDone)
        {
            return false;
        }

        string? quoted = !_rest.IsEmpty && syntax.Quotes.Contains(_rest[0]) ? ReadQuoted() : null;
        string text = quoted ?? ReadPlain();
        bool endsField = _rest.IsEmpty || _rest.StartsWith(syntax.FieldSeparator);
        _isDone = _rest.IsEmpty || Problem is not null;
        _rest = _isDone ? [] : _rest[(endsField ? syntax.FieldSeparator : syntax.CellSeparator).Length..];
        cell = new CsvCell(text, quoted is not null, endsField);
        return Problem is null;
    }

    private readonly bool EndsCell(ReadOnlySpan<char> text) =>
        text.IsEmpty
        || text.StartsWith(syntax.FieldSeparator)
        || (syntax.CellSeparator.Length > 0 && text.StartsWith(syntax.CellSeparator));

    private string ReadPlain()
    {
        char field = syntax.FieldSeparator[0];
        char cell = syntax.CellSeparator is [char first, ..] ? first : field;
        int length = 0;
        while (!EndsCell(_rest[length..]))
        {
            int next = _rest[(length + 1)..].IndexOfAny(field, cell);
            length = next < 0 ? _rest.Length : length + 1 + next;
        }

        ReadOnlySpan<char> text = _rest[..length];
        _rest = _rest[length..];
        if (syntax.StrayQuotes == StrayQuotes.Fail && text.ContainsAny(syntax.Quotes))
        {
            Problem ??= "a field that is not quoted holds a quote";
        }

        return text.ToString();
    }

    /// <summary>The text within the quotes, or null with nothing read if the cell is not well quoted.</summary>
    private string? ReadQuoted()
    {
        char quote = _rest[0];
        var text = new StringBuilder();
        for (int index = 1; index < _rest.Length; index++)
        {
            ReadOnlySpan<char> after = _rest[(index + 1)..];
            if (_rest[index] == '\\'
                && syntax.StrayQuotes == StrayQuotes.Unquote
                && QuotedText.EscapeAt(after, quote) is { } meant)
            {
                text.Append(meant);
                index++;
            }
            else if (_rest[index] != quote)
            {
                text.Append(_rest[index]);
            }
            else if (after.StartsWith(quote))
            {
                text.Append(_rest[++index]);
            }
            else if (EndsCell(after))
            {
                _rest = after;
                return text.ToString();
            }
            else if (syntax.StrayQuotes == StrayQuotes.Keep)
            {
                text.Append(quote);
            }
            else
            {
                return GiveUp("text follows the quote that closes a field");
            }
        }

        if (syntax.StrayQuotes != StrayQuotes.Keep)
        {
            return GiveUp("a quoted field is never closed");
        }

        _rest = [];
        return text.ToString();
    }

    private string? GiveUp(string problem)
    {
        Problem = syntax.StrayQuotes == StrayQuotes.Fail ? problem : null;
        return null;
    }
}
