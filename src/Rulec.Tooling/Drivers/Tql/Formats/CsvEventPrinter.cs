using Rulec.Dialects.Tql;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Functions.Tql;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Writes rows as <c>print_csv</c> does. The fields of the first event are the columns.</summary>
internal sealed class CsvEventPrinter(FormatOperator format, RunSession session) : EventPrinter(session)
{
    private const char Comma = ',';

    private readonly FlatFormat _flat = new(format.ListSeparator, format.NullValue, $"{Comma}", format.ListSeparator);
    private readonly bool _hasHeader = !format.Flag("no_header");
    private string[]? _columns;

    protected override void Write(ValueMap fields, ErrorSink errors)
    {
        if (_flat.Flatten(fields, keySeparator: ".", errors) is not { } cells)
        {
            return;
        }

        if (_hasHeader && _columns is null)
        {
            _columns = [.. cells.Select(cell => cell.Name)];
            Session.WriteLine(string.Join(Comma, _columns.Select(_flat.Quote)));
        }

        bool fits = _columns is null || cells.Select(cell => cell.Name).SequenceEqual(_columns);
        if ((fits ? cells.Select(cell => cell.Text) : Arrange(cells, _columns!, errors)) is { } row)
        {
            Session.WriteLine(string.Join(Comma, row));
        }
    }

    /// <summary>The cells by their columns. It fails where a value would be lost for want of one.</summary>
    private string?[]? Arrange(List<TextField> cells, string[] columns, ErrorSink errors)
    {
        string?[] row = new string?[columns.Length];
        foreach ((string name, string? text) in cells.Where(cell => cell.Text != _flat.NullValue))
        {
            int index = Array.IndexOf(columns, name);
            if (index < 0 || row[index] is not null)
            {
                const string Help = "use 'select' to give every event the same fields";
                return errors.Fail<string?[]>($"the header, which the first event set, lacks '{name}'; {Help}");
            }

            row[index] = text;
        }

        return Array.ConvertAll(row, text => text ?? _flat.NullValue);
    }
}
