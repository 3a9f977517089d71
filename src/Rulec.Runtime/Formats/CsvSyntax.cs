namespace Rulec.Runtime.Formats;

/// <summary>How a row of separated values is written.</summary>
/// <param name="FieldSeparator">What stands between two fields. It is not empty.</param>
/// <param name="CellSeparator">What splits a field into cells, such as the items of a list. It may be empty.</param>
/// <param name="Quotes">The characters that can enclose a cell. Within it, the quote is written twice.</param>
/// <param name="StrayQuotes">What to make of any other quote.</param>
internal sealed record CsvSyntax(string FieldSeparator, string CellSeparator, string Quotes, StrayQuotes StrayQuotes);

/// <summary>What to make of a quote that neither starts nor ends a cell.</summary>
internal enum StrayQuotes
{
    /// <summary>It is an error, as in RFC 4180.</summary>
    Fail,

    /// <summary>It is part of the cell. A cell whose quote is never closed takes the rest of the text.</summary>
    Keep,

    /// <summary>The cell is not a quoted one after all. Within a quoted one, a backslash escapes too.</summary>
    Unquote,
}
