using System.Text;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Takes events through one rule, and writes what comes out.</summary>
internal sealed class TqlRun
{
    private static readonly InputPosition EndOfInput = new("the end of the input", Line: 0);

    private readonly CompiledRule _rule;
    private readonly RunSession _session;
    private readonly Context _context = new();
    private readonly EventReader _reader;
    private readonly EventWriter _writer = new();
    private readonly EventPrinter? _printer;

    /// <summary>Whether an event that comes out is the very text that went in.</summary>
    private readonly bool _echoes;
    private readonly FieldSelection? _wanted;

    /// <param name="rule">The pipeline or the expression.</param>
    /// <param name="session">Where results and errors go.</param>
    /// <param name="decodesAll">Whether to decode even the fields that the rule does not name.</param>
    public TqlRun(CompiledRule rule, RunSession session, bool decodesAll = false)
    {
        _rule = rule;
        _session = session;
        _printer = EventPrinter.For(rule.Description.Writer, session);
        _echoes = _printer is null
            && !session.PrintsValues
            && rule.Description is { Writes: [], HasStages: false, Writer: null };
        _wanted = decodesAll ? null : FieldSelection.Covering(rule.Reads);
        decodesAll |= _printer is not null && !session.PrintsValues && !rule.Description.ReplacesInput;
        _reader = new EventReader(
            decodesAll ? NamedField.Everything : NamedField.EventOf(rule.Reads, rule.Writes), session.Limits)
        {
            DropsRest = rule.Description.ReplacesInput,
        };
    }

    public void RunOn(ReadOnlySpan<byte> json, InputPosition at)
    {
        Load(json);
        if (!_session.PrintsValues)
        {
            Transform();
            WriteOutputs(json, at);
        }
        else if (_printer is null)
        {
            _session.WriteLine(_writer.ToJson(_rule.Evaluator(_context), json));
        }
        else
        {
            _session.WriteLine(new StringBuilder().AppendTql(_rule.Evaluator(_context)).ToString());
        }

        _session.Finish(_context, at);
    }

    /// <summary>Runs a pipeline on an event that its <c>read_</c> operator has made.</summary>
    public void RunOn(ValueMap fields, string name, InputPosition at)
    {
        _context.Event = fields;
        _context.Metadata.Clear();
        _context.Metadata["name"] = name;
        Transform();
        WriteOutputs(json: [], at);
        _session.Finish(_context, at);
    }

    /// <summary>Writes what the pipeline has held back for the end of the input.</summary>
    public void End()
    {
        foreach (Context released in _rule.End(_context))
        {
            WriteOutputs(json: [], EndOfInput);
            _session.Finish(released, EndOfInput);
        }

        if (_rule.Refusal is { } refusal)
        {
            _session.Fail($"error: the pipeline stops: {refusal}; raise it with --limit held-bytes=NUMBER");
            return;
        }

        _printer?.Finish();
    }

    private void Load(ReadOnlySpan<byte> json)
    {
        _context.Metadata.Clear();
        if (_echoes)
        {
            _context.LoadJson(json, _session.Limits, _wanted);
        }
        else
        {
            _reader.Read(json, _context.Event);
        }
    }

    private void Transform()
    {
        if (_rule.IsExpression)
        {
            _context.IsDropped = !_rule.Predicate(_context);
        }
        else
        {
            _rule.Feeder(_context);
        }
    }

    /// <param name="json">The text of the event that went in, if it had one.</param>
    /// <param name="at">Where that came from.</param>
    private void WriteOutputs(ReadOnlySpan<byte> json, InputPosition at)
    {
        foreach (ValueMap output in _context.Outputs)
        {
            if (_printer is not null)
            {
                _printer.Print(output, at);
            }
            else
            {
                _session.WriteLine(_echoes && !json.IsEmpty ? json : _writer.ToJson(output, json));
            }
        }
    }
}
