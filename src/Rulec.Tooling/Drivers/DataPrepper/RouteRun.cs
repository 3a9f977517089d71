using System.Buffers;
using System.Text;
using Rulec.Files;
using Rulec.Runtime.Json;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs a set on JSON events, and prints for each a JSON array of the names that match.</summary>
internal sealed class RouteRun(RuleSet set, RunSession session)
{
    private readonly Context _context = new();
    private readonly FieldSelection? _wanted = FieldSelection.Covering(set.Reads);
    private readonly byte[][] _names =
        [.. set.Names.Select(name => Encoding.UTF8.GetBytes(JsonValueWriter.ToText(name)))];
    private readonly int[] _matches = new int[set.Names.Count];
    private readonly ArrayBufferWriter<byte> _line = new();

    public static void Run(RuleSet set, RunSession session) =>
        ParallelEvents.Run(session, target => new RouteRun(set, target).RunOnEvent);

    private void RunOnEvent(ReadOnlySpan<byte> json, InputPosition at)
    {
        _context.LoadJson(json, session.Limits, _wanted);
        int count = set.Match(_context, _matches);
        _line.ResetWrittenCount();
        _line.Write("["u8);
        for (int index = 0; index < count; index++)
        {
            _line.Write(index == 0 ? [] : ","u8);
            _line.Write(_names[_matches[index]]);
        }

        _line.Write("]"u8);
        session.WriteLine(_line.WrittenSpan);
        session.Finish(_context, at);
    }
}
