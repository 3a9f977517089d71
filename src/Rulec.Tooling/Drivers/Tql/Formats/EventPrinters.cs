using System.Text;
using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Streams;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Writes whole events, in any form but plain JSON Lines.</summary>
internal abstract class EventPrinter(RunSession session)
{
    private readonly Context _context = new() { Limits = session.Limits };

    protected RunSession Session { get; } = session;

    /// <summary>The printer that a run asks for, or null for plain JSON Lines.</summary>
    public static EventPrinter? For(DataFormat? writer, RunSession session) => writer switch
    {
        null => session.OutputFormat == "tql" ? new TqlEventPrinter(session) : null,
        { Name: "write_ndjson", IsPlainJson: true } => null,
        { Name: "write_csv" } => new CsvEventPrinter(new FormatOperator(writer), session),
        _ => new JsonEventPrinter(new FormatOperator(writer), session),
    };

    public void Print(ValueMap fields, InputPosition at)
    {
        Write(fields, new ErrorSink(_context));
        if (_context.PendingFailure is { } problem)
        {
            _context.ClearErrors();
            Session.Drop(at, $"an event is not written: {problem}");
        }
    }

    /// <summary>Writes what follows the last event.</summary>
    public virtual void Finish()
    {
    }

    /// <summary>Writes an event, or fails and writes none of it.</summary>
    protected abstract void Write(ValueMap fields, ErrorSink errors);
}

internal sealed class TqlEventPrinter(RunSession session) : EventPrinter(session)
{
    private readonly StringBuilder _text = new();

    protected override void Write(ValueMap fields, ErrorSink errors) =>
        Session.WriteLine(_text.Clear().AppendIndentedTql(fields).ToString());
}

internal sealed class JsonEventPrinter(FormatOperator format, RunSession session) : EventPrinter(session)
{
    private readonly TqlJsonPrinter _printer = format.CreateJsonPrinter();
    private readonly bool _isIndented = format.Name == "write_json";
    private readonly bool _isArray = format.Flag("arrays_of_objects");
    private bool _hasBegun;

    public override void Finish()
    {
        if (_isArray)
        {
            Session.WriteLine(_hasBegun ? "]" : "[]");
        }
    }

    protected override void Write(ValueMap fields, ErrorSink errors)
    {
        string? json = _isIndented
            ? TqlJsonPrinter.PrintJson(fields, _printer, errors)
            : TqlJsonPrinter.PrintNdjson(fields, _printer, errors);
        if (json is null)
        {
            return;
        }

        string text = !_isArray ? $"{json}\n" : _hasBegun ? $",\n{json}" : $"[{json}";
        Session.Output.Write(Encoding.UTF8.GetBytes(text));
        _hasBegun = true;
    }
}
