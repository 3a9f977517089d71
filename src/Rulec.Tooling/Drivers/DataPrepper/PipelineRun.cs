using System.Buffers;
using System.Text;
using Rulec.Files;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Runtime.Json;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>
/// Takes JSON events through processors, and then routes. With routes it prints for each event a JSON array of the
/// names that match, and without them the events that are left.
/// </summary>
internal sealed class PipelineRun(CompiledRule? processors, RuleSet? routes, RunSession session)
{
    public const string Events = "events";
    public const string Routes = "routes";

    private readonly Context _context = new();
    private readonly FieldSelection? _wanted = routes is null
        ? null
        : FieldSelection.Covering([.. routes.Reads, .. processors?.Reads ?? [], .. processors?.Writes ?? []]);
    private readonly byte[][] _names =
        [.. (routes?.Names ?? []).Select(name => Encoding.UTF8.GetBytes(JsonValueWriter.ToText(name)))];
    private readonly int[] _matches = new int[routes?.Names.Count ?? 0];
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly StringBuilder _text = new();

    public static void Run(CompiledRule? processors, RuleSet? routes, RunSession session)
    {
        FieldPath[] reads = [.. processors?.Reads ?? [], .. routes?.Reads ?? []];
        session.Envelope.WarnIfUnset(reads, processors?.Writes ?? [], session);
        ParallelEvents.Run(session, target =>
        {
            var run = new PipelineRun(processors, routes, target);
            target.Envelope.ApplyTo(run._context);
            return run.RunOnEvent;
        });
    }

    private void RunOnEvent(ReadOnlySpan<byte> json, InputPosition at)
    {
        Load(json);
        if (processors is not null)
        {
            session.Envelope.ApplyTo(_context);
            processors.Mutator(_context);
        }

        if (routes is not null)
        {
            WriteNames(_context.IsDropped ? 0 : routes.Match(_context, _matches));
        }
        else if (!_context.IsDropped)
        {
            session.WriteLine(JavaText.Json.Append(_text.Clear(), _context.Event).ToString());
        }

        session.Finish(_context, at);
    }

    private void Load(ReadOnlySpan<byte> json)
    {
        if (routes is not null)
        {
            _context.LoadJson(json, session.Limits, _wanted);
            return;
        }

        // An event that is printed must not lose the digits of an integer beyond 64 bits.
        _context.Event.Clear();
        JsonValueReader.ParseObjectKeepingDigits(json, _context.Event, session.Limits.UsableDepth);
    }

    private void WriteNames(int count)
    {
        _line.ResetWrittenCount();
        _line.Write("["u8);
        for (int index = 0; index < count; index++)
        {
            _line.Write(index == 0 ? [] : ","u8);
            _line.Write(_names[_matches[index]]);
        }

        _line.Write("]"u8);
        session.WriteLine(_line.WrittenSpan);
    }
}
