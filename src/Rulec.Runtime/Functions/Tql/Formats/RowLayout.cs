using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>How one row of separated values becomes a record.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowLayout
{
    private readonly CsvSyntax _syntax;
    private readonly string[] _header;
    private readonly string _nullValue;

    private RowLayout(CsvSyntax syntax, string[] header, string nullValue) =>
        (_syntax, _header, _nullValue) = (syntax, header, nullValue);

    internal int Width => _header.Length;

    private bool Expands { get; init; }

    private bool Fills { get; init; }

    public static RowLayout Prepare(
        ErrorSink errors,
        string fieldSeparator,
        string listSeparator,
        string nullValue,
        Value header,
        bool autoExpand = false,
        bool autoFill = false,
        string quotes = TqlTextParsers.StandardQuotes)
    {
        if (fieldSeparator.Length == 0 || fieldSeparator == listSeparator)
        {
            return errors.Fail<RowLayout>("the field separator cannot be empty, or the same as the list separator");
        }

        var syntax = new CsvSyntax(fieldSeparator, listSeparator, quotes, StrayQuotes.Unquote);
        return NamesIn(header, syntax with { CellSeparator = "" }) is [_, ..] names
            ? new RowLayout(syntax, names, nullValue) { Expands = autoExpand, Fills = autoFill }
            : errors.Fail<RowLayout>("'header' must be a string or a list of strings, and cannot be empty");
    }

    /// <summary>Gives the record even where the row does not fit the header, which is then reported.</summary>
    internal Value Read(string input, ParseOptions options, ErrorSink errors) =>
        ToRecord(ReadValues(input, options), options, errors);

    /// <inheritdoc cref="Read"/>
    internal Value ToRecord(List<Value> values, ParseOptions options, ErrorSink errors)
    {
        var record = new RecordBuilder();
        for (int index = 0; index < _header.Length; index++)
        {
            record.Add(_header[index], values.ElementAtOrDefault(index));
        }

        for (int next = _header.Length, number = 1; Expands && next < values.Count; number++)
        {
            string name = $"unnamed{number}";
            if (!record.Has(name))
            {
                record.Add(name, values[next++]);
            }
        }

        Value row = options.Unflatten(record.Finish(), errors);
        if (values.Count < _header.Length ? !Fills : values.Count > _header.Length && !Expands)
        {
            errors.Fail($"the header has {_header.Length} fields, but the row has {values.Count}");
        }

        return row;
    }

    private static string[]? NamesIn(Value header, CsvSyntax syntax)
    {
        if (header.TryGetList(out List<Value>? items))
        {
            bool areNames = items.TrueForAll(static item => item.Kind == ValueKind.String);
            return areNames ? [.. items.Select(static item => item.AsString())] : null;
        }

        if (!header.TryGetString(out string? row) || row.Length == 0)
        {
            return null;
        }

        List<string> names = [];
        for (var reader = new CsvReader(row, syntax); reader.TryRead(out CsvCell cell);)
        {
            names.Add(cell.Text);
        }

        return [.. names];
    }

    internal Value ValueOf(string cell, bool isQuoted, ParseOptions options) =>
        !isQuoted && cell == _nullValue ? Value.Null : options.Infer(cell);

    internal List<Value> ReadValues(string input, ParseOptions options)
    {
        var values = new List<Value>(_header.Length);
        List<Value>? items = null;
        for (var reader = new CsvReader(input, _syntax); reader.TryRead(out CsvCell cell);)
        {
            Value value = ValueOf(cell.Text, cell.IsQuoted, options);
            if (cell.EndsField)
            {
                values.Add(items is null ? value : RecordBuilder.Harmonize([.. items, value]));
                items = null;
            }
            else
            {
                (items ??= []).Add(value);
            }
        }

        return values;
    }
}
