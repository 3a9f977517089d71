using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Reads CSV or TSV. Sep finds the lines and their fields. It knows neither TQL's lists nor its single quotes and
/// escapes, so a line that may have those goes to the parser of <c>parse_csv</c>.
/// </summary>
internal sealed partial class TableEvents
{
    private readonly LineReader _input;
    private readonly EventDecoder _decoder;
    private readonly FormatOperator _format;
    private readonly char _separator;
    private readonly string _name;
    private readonly bool _skipsComments;
    private readonly bool _hasDecimalCommas;
    private readonly SearchValues<char> _special;
    private readonly QuotedRows _quotedRows;
    private RowLayout? _layout;
    private bool _hasMetDecimalComma;

    private TableEvents(LineReader input, EventDecoder decoder, char separator)
    {
        (_input, _decoder, _format, _separator) = (input, decoder, decoder.Format, separator);
        _name = _format.Name.Replace("read_", "tenzir.", StringComparison.Ordinal);
        _skipsComments = _format.Flag("comments");
        _hasDecimalCommas = separator == ';' && !_format.Flag("raw");
        _special = SearchValues.Create([.. _format.Quotes, .. _format.ListSeparator.Where(sign => sign != separator)]);
        _quotedRows = new QuotedRows(input, separator, _format.ListSeparator, TakeRow);
        if (_format.Options["header"] is { IsNull: false } header)
        {
            List<string>? names = header.TryGetString(out string? row) ? NamesIn(row, _format.FieldSeparator) : null;
            _layout = _format.CreateRowLayout(separator, names is null ? header : ToList(names), decoder.Errors);
        }
    }

    [GeneratedRegex(@"\A-?[0-9]+([. \u00A0\u202F][0-9]{3})*,[0-9]+\z")]
    private static partial Regex NumberWithComma { get; }

    public static void Read(LineReader input, EventDecoder decoder)
    {
        using var text = new TableText(input);
        string[] start = text.PeekLines(TableShape.SampleLength);
        bool isJson = start[0] is ['{', '"', .., '}'] or ['[', '{', ..] or "{" or "[";
        if (isJson && decoder.Format.Options["header"].IsNull)
        {
            input.Observer.BadInput(input.Position with { Line = 1 }, "this is JSON, not a table; use read_json");
            return;
        }

        var shape = TableShape.Of(start, decoder.Format);
        var table = new TableEvents(input, decoder, shape.Separator);
        foreach (int line in shape.Titles)
        {
            input.Observer.OddInput(table.At(line), "this line is skipped, as a title above the header");
        }

        table.ReadRows(text, shape.SkippedLines);
    }

    private static List<Value> ToList(List<string> names) => names.ConvertAll(name => (Value)name);

    private static bool IsEmpty(Value value) => value.IsNull || value == "";

    private InputPosition At(long line) => new(_input.Source.Name, line);

    private List<string> NamesIn(string row, char separator) => TableShape.CellsOf(row, separator, _format.Quotes);

    private void ReadRows(TableText text, int skippedLines)
    {
        var options = new SepReaderOptions(new Sep(_separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = true,
        };
        try
        {
            using SepReader rows = options.From(text);
            for (long number = 1; !_decoder.IsDone && rows.MoveNext(); number++)
            {
                if (number > skippedLines)
                {
                    TakeLine(rows.Current, number);
                }
            }
        }
        catch (NotSupportedException)
        {
            // Only a file whose lines end in carriage returns alone has a long line that gets this far.
            _input.Observer.BadInput(At(line: 0), "a row is too long, so the rest is not read");
        }

        if (!_decoder.IsDone)
        {
            _quotedRows.Finish();
        }
    }

    private void TakeLine(SepReader.Row row, long number)
    {
        if (!_quotedRows.IsOpen && _skipsComments && row.Span.StartsWith('#'))
        {
            return;
        }

        if (_quotedRows.IsOpen || (row.Span.Contains(QuotedRows.Quote) && _special.Contains(QuotedRows.Quote)))
        {
            _quotedRows.Add(row.Span.ToString(), number);
        }
        else if (_layout is null || row.Span.ContainsAny(_special))
        {
            TakeRow(row.Span.ToString(), number);
        }
        else if (!IsBlank(row.Span))
        {
            var values = new List<Value>(row.ColCount);
            for (int index = 0; index < row.ColCount; index++)
            {
                values.Add(_layout.ValueOf(row[index].ToString(), isQuoted: false, _decoder.Options));
            }

            Deliver(_layout, values, number);
        }
    }

    private bool IsBlank(ReadOnlySpan<char> row) => !row.ContainsAnyExcept(_separator, ' ');

    private void TakeRow(string row, long number)
    {
        if (IsBlank(row))
        {
            return;
        }

        if (_layout is not null)
        {
            Deliver(_layout, _layout.ReadValues(row, _decoder.Options), number);
            return;
        }

        List<string> names = NamesIn(row, _separator);
        if (names.Count > 1 && row.AsSpan().Count($"{_separator} ") >= names.Count - 1)
        {
            _input.Observer.OddInput(At(number), "a space follows each separator, and stays in the values; use trim");
        }

        // A spreadsheet also saves the columns that are only formatted.
        names = names[..Math.Max(1, names.FindLastIndex(name => name.Length > 0) + 1)];
        foreach ((string name, _) in names.CountBy(name => name).Where(uses => uses.Value > 1))
        {
            _input.Observer.OddInput(At(number), $"the header has '{name}' more than once, so that field is a list");
        }

        _layout = _format.CreateRowLayout(_separator, ToList(names), _decoder.Errors);
    }

    private void Deliver(RowLayout layout, List<Value> values, long number)
    {
        while (values.Count > layout.Width && IsEmpty(values[^1]))
        {
            values.RemoveAt(values.Count - 1);
        }

        for (int index = 0; _hasDecimalCommas && index < values.Count; index++)
        {
            values[index] = ReadDecimalComma(values[index], number);
        }

        _decoder.Deliver(layout.ToRecord(values, _decoder.Options, _decoder.Errors), _name, At(number));
    }

    /// <summary>A spreadsheet separates fields with semicolons where the comma is taken by its numbers.</summary>
    private Value ReadDecimalComma(Value value, long number)
    {
        if (!value.TryGetString(out string? text) || !NumberWithComma.IsMatch(text))
        {
            return value;
        }

        if (!_hasMetDecimalComma)
        {
            _hasMetDecimalComma = true;
            _input.Observer.OddInput(
                At(number),
                $"the table has semicolons, so '{text}' and its like are read as numbers with a decimal comma");
        }

        string plain = string.Concat(text.Where(sign => char.IsAsciiDigit(sign) || sign is '-' or ','));
        return double.Parse(plain.Replace(',', '.'), CultureInfo.InvariantCulture);
    }
}
