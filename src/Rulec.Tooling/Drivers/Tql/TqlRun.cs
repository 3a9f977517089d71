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
    private readonly StringBuilder _text = new();
    private readonly bool _printsTql;

    /// <summary>Whether an event that comes out is the very text that went in.</summary>
    private readonly bool _echoes;
    private readonly FieldSelection? _wanted;

    public TqlRun(CompiledRule rule, RunSession session)
    {
        _rule = rule;
        _session = session;
        _printsTql = session.OutputFormat == "tql";
        _echoes = !_printsTql && rule.Writes.Count == 0;
        _wanted = _echoes || session.PrintsValues ? FieldSelection.Covering(rule.Reads) : null;
    }

    public static StringBuilder AppendJson(StringBuilder json, Value value) => json.AppendJson(value, TryAppendScalar);

    public void RunOn(ReadOnlySpan<byte> json, InputPosition at)
    {
        _context.LoadJson(json, _session.Limits, _wanted);
        _context.Metadata.Clear();
        if (_session.PrintsValues)
        {
            Value value = _rule.Evaluator(_context);
            WriteLine(_printsTql ? _text.AppendTql(value) : AppendJson(_text, value));
        }
        else
        {
            Transform(json);
        }

        _session.Finish(_context, at);
    }

    /// <summary>Appends what TQL writes in JSON in its own way, and says whether the value was such.</summary>
    private static bool TryAppendScalar(StringBuilder json, Value value)
    {
        StringBuilder? appended = value.Kind switch
        {
            ValueKind.Time or ValueKind.Duration => json.Append('"').AppendTql(value).Append('"'),
            ValueKind.Double when !double.IsFinite(value.AsDouble()) => json.Append("null"),
            ValueKind.Opaque => json.AppendTql(value),
            _ => null,
        };
        return appended is not null;
    }

    private void Transform(ReadOnlySpan<byte> json)
    {
        LargeNumbers? large = _echoes ? null : LargeNumbers.Preserve(_context.Event, json, _rule.Reads);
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
            if (_echoes)
            {
                _session.WriteLine(json);
            }
            else
            {
                large?.Restore(output, _rule.Writes);
                WriteLine(_printsTql ? _text.AppendIndentedTql(output) : AppendJson(_text, output));
            }
        }
    }

    private void WriteLine(StringBuilder text)
    {
        _session.WriteLine(text.ToString());
        text.Clear();
    }
}
