using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converter <c>ParseCSV</c>, with its constant arguments.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CsvConverter
{
    private const string Strict = "strict";
    private const string LazyQuotes = "lazyQuotes";
    private const string IgnoreQuotes = "ignoreQuotes";
    private const string LineBreak = "\n";

    private readonly CsvSyntax _syntax;
    private readonly string _headerDelimiter;

    private CsvConverter(CsvSyntax syntax, string headerDelimiter) =>
        (_syntax, _headerDelimiter) = (syntax, headerDelimiter);

    [RuleFunction(
        "ParseCSV",
        Summary = "A row of CSV as a map, with the keys in `header`. "
            + "The mode is `strict`, `lazyQuotes` or `ignoreQuotes`.",
        Example = """ParseCSV("7,\"Lee, Ann\"", "id,name")""",
        Result = """{"id":"7","name":"Lee, Ann"}""")]
    public static ValueMap? ParseCsv(string target, string header, [Spread] CsvConverter format, ErrorSink errors)
    {
        if (header.Length == 0)
        {
            return errors.Fail<ValueMap>("the header is empty");
        }

        string[] names = header.Split(format._headerDelimiter);
        List<string> fields = format._syntax.Quotes.Length == 0
            ? [.. target.Split(format._syntax.FieldSeparator)]
            : format.ReadRow(target, errors);
        if (fields.Count != names.Length)
        {
            return errors.Fail<ValueMap>($"the header has {names.Length} fields, but the row has {fields.Count}");
        }

        var row = new ValueMap(names.Length);
        for (int index = 0; index < names.Length; index++)
        {
            row[names[index]] = fields[index];
        }

        return row;
    }

    public static CsvConverter Prepare(
        ErrorSink errors,
        [Literal] string delimiter = ",",
        [Literal] string? headerDelimiter = null,
        [Literal(Strict, LazyQuotes, IgnoreQuotes)] string mode = Strict)
    {
        headerDelimiter ??= delimiter;
        if (Utf8Text.CodePointCount(delimiter) != 1 || Utf8Text.CodePointCount(headerDelimiter) != 1)
        {
            return errors.Fail<CsvConverter>("a delimiter must be one character");
        }

        if (mode != IgnoreQuotes && delimiter is "\"" or "\r" or LineBreak)
        {
            return errors.Fail<CsvConverter>("the delimiter cannot be a quote or a line break");
        }

        string quotes = mode == IgnoreQuotes ? "" : "\"";
        var syntax = new CsvSyntax(delimiter, LineBreak, quotes, mode == Strict ? StrayQuotes.Fail : StrayQuotes.Keep);
        return new CsvConverter(syntax, headerDelimiter);
    }

    /// <summary>
    /// The text is one row, so a line break outside quotes continues a field. Empty lines are left out.
    /// </summary>
    private List<string> ReadRow(string target, ErrorSink errors)
    {
        ReadOnlySpan<char> text = target.Replace("\r\n", LineBreak, StringComparison.Ordinal);
        var reader = new CsvReader(text.EndsWith('\r') ? text[..^1].Trim('\n') : text.Trim('\n'), _syntax);
        List<string> fields = [];
        var lines = new StringBuilder();
        while (reader.TryRead(out CsvCell cell))
        {
            if (cell.EndsField)
            {
                fields.Add(lines.Length == 0 ? cell.Text : lines.Append(cell.Text).ToString());
                lines.Clear();
            }
            else if (cell.IsQuoted || cell.Text.Length > 0 || lines.Length == 0)
            {
                lines.Append(cell.Text).Append('\n');
            }
        }

        if ((text.ContainsAnyExcept('\r', '\n') ? reader.Problem : "the row is empty") is { } problem)
        {
            errors.Fail($"invalid CSV: {problem}");
        }

        return fields;
    }
}
