using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;
using Rulec.Runtime.Streams;
using Rulec.Tooling.Input;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Takes an event that is its own to keep, with its <c>@name</c>.</summary>
internal delegate void EventReceiver(ValueMap fields, string name, InputPosition at);

/// <summary>Makes whole events of a session's inputs, as the <c>read_</c> operator of a pipeline says.</summary>
internal sealed class EventDecoder
{
    private readonly Context _context;
    private readonly RunSession _session;
    private readonly EventReceiver _handle;
    private readonly Func<bool> _isDone;
    private readonly string? _schema;

    /// <summary>The field that names each event, and perhaps a prefix for that name.</summary>
    private readonly string[]? _selector;

    public EventDecoder(DataFormat format, RunSession session, EventReceiver handle, Func<bool> isDone)
    {
        (_session, _handle, _isDone) = (session, handle, isDone);
        _context = new Context { Limits = session.Limits };
        Format = new FormatOperator(format);
        Options = Format.CreateParseOptions(Errors);
        _schema = Format.Text("schema");
        _selector = Format.Text("selector")?.Split(':', 2);
    }

    public FormatOperator Format { get; }

    public ParseOptions Options { get; }

    /// <summary>What a parser reports here goes to the user with the next event.</summary>
    public ErrorSink Errors => new(_context);

    public bool IsDone => _isDone();

    public void ReadAll()
    {
        foreach (LineReader input in _session.OpenInputs())
        {
            Read(input);
            if (IsDone)
            {
                return;
            }
        }
    }

    /// <summary>Hands on what a parser gave, and says what it reported. Anything but a record is bad input.</summary>
    public void Deliver(Value parsed, string name, InputPosition at)
    {
        string? problem = TakeProblem();
        if (!parsed.TryGetMap(out ValueMap? fields))
        {
            _session.BadInput(at, problem ?? "this is not an event");
            return;
        }

        if (problem is not null)
        {
            _session.OddInput(at, problem);
        }

        _handle(fields, _schema ?? Select(fields, at) ?? name, at);
    }

    public string? TakeProblem()
    {
        string? problem = _context.PendingFailure;
        _context.ClearErrors();
        return problem;
    }

    private static Value Find(ValueMap fields, string path) => fields.TryGetValue(path, out Value flat)
        ? flat
        : path.Split('.').Aggregate((Value)fields, (parent, key) => (parent.Reference as ValueMap)?[key] ?? Value.Null);

    /// <summary>Takes the mark of JSON off each string, so that it spells no other type.</summary>
    private static Value WithPlainStrings(Value value)
    {
        (value.Reference as ValueMap)?.ChangeValues(state: 0, static (_, inner) => WithPlainStrings(inner));
        return value.Reference switch
        {
            string text => text,
            List<Value> items => items.ConvertAll(WithPlainStrings),
            _ => value,
        };
    }

    private string? Select(ValueMap fields, InputPosition at)
    {
        if (_selector is not [string path, .. string[] prefix])
        {
            return null;
        }

        if (Find(fields, path) is { IsNull: false } value)
        {
            return string.Join('.', [.. prefix, TqlText.ToText(value)]);
        }

        _session.OddInput(at, $"the event has no '{path}', which 'selector' names");
        return null;
    }

    private void Read(LineReader input)
    {
        switch (Format.Name)
        {
            case "read_csv" or "read_tsv":
                TableEvents.Read(input, this);
                break;
            case "read_syslog":
                new SyslogEvents(input, this).Read();
                break;
            case "read_lines":
                ReadLines(input, "tenzir.line", Format.Flag("skip_empty"), line => new ValueMap { ["line"] = line });
                break;
            case "read_cef":
                ReadLines(input, "cef.event", skipsEmpty: true, line => TqlLogParsers.ParseCef(line, Options, Errors));
                break;
            case "read_kv":
                PairLayout pairs = Format.CreatePairLayout(Errors);
                ReadLines(
                    input, "tenzir.kv", skipsEmpty: true, line => TqlTextParsers.ParseKv(line, pairs, Options, Errors));
                break;
            default:
                JsonDocuments.Read(input, ReadJson, _isDone);
                break;
        }
    }

    private void ReadLines(LineReader input, string name, bool skipsEmpty, Func<string, Value> parse)
    {
        while (!IsDone && input.TryReadText(out ReadOnlyMemory<char> line))
        {
            if (!skipsEmpty || !line.IsEmpty)
            {
                Deliver(parse(line.ToString()), name, input.Position);
            }
        }
    }

    private void ReadJson(ReadOnlySpan<byte> json, InputPosition at)
    {
        ValueMap fields = [];
        JsonValueReader.ParseObjectKeepingDigits(json, fields, _session.Limits.UsableDepth);
        Deliver(Options.Unflatten(Format.Flag("raw") ? WithPlainStrings(fields) : fields, Errors), "tenzir.json", at);
    }
}
