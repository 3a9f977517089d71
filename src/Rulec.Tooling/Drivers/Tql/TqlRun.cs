using System.Text;
using Rulec.Files;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Json;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Takes JSON events through one rule, and writes what comes out.</summary>
internal sealed class TqlRun
{
    private readonly CompiledRule _rule;
    private readonly RunSession _session;
    private readonly Context _context = new();
    private readonly EventReader _reader;
    private readonly EventWriter _writer = new();
    private readonly StringBuilder _text = new();
    private readonly bool _printsTql;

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
        _printsTql = session.OutputFormat == "tql";
        _echoes = !_printsTql && !session.PrintsValues && rule.Writes.Count == 0;
        _wanted = decodesAll ? null : FieldSelection.Covering(rule.Reads);
        decodesAll |= _printsTql && !session.PrintsValues;
        _reader = new EventReader(
            decodesAll ? NamedField.Everything : NamedField.EventOf(rule.Reads, rule.Writes), session.Limits);
    }

    public void RunOn(ReadOnlySpan<byte> json, InputPosition at)
    {
        Load(json);
        if (!_session.PrintsValues)
        {
            Transform(json);
        }
        else if (_printsTql)
        {
            WriteLine(_text.AppendTql(_rule.Evaluator(_context)));
        }
        else
        {
            _session.WriteLine(_writer.ToJson(_rule.Evaluator(_context), json));
        }

        _session.Finish(_context, at);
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

    private void Transform(ReadOnlySpan<byte> json)
    {
        if (_rule.IsExpression)
        {
            _context.IsDropped = !_rule.Predicate(_context);
        }
        else
        {
            _rule.Mutator(_context);
        }

        foreach (ValueMap output in _context.Outputs)
        {
            if (_printsTql)
            {
                WriteLine(_text.AppendIndentedTql(output));
            }
            else
            {
                _session.WriteLine(_echoes ? json : _writer.ToJson(output, json));
            }
        }
    }

    private void WriteLine(StringBuilder text)
    {
        _session.WriteLine(text.ToString());
        text.Clear();
    }
}
