using System.Collections;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Interpret;

/// <summary>One piece of a rule's text that ran, and its outcome: a value, "failed", or null for a statement.</summary>
internal sealed record TraceEntry(int Depth, SourceSpan Span, string? Outcome);

/// <summary>Records what each piece of a rule gave, outermost first. It serves one thread.</summary>
internal sealed class Trace
{
    private readonly List<TraceEntry> _entries = [];
    private int _depth;

    /// <summary>The entries since the last call.</summary>
    public IReadOnlyList<TraceEntry> Take()
    {
        TraceEntry[] entries = [.. _entries];
        _entries.Clear();
        return entries;
    }

    public Step Watch(Node node, Step step)
    {
        // A literal says its own value, and a statement that only holds others adds nothing to them.
        if (node is Constant or Prepared || (node is Block && node.Type == typeof(void)))
        {
            return step;
        }

        return (ref Frame frame) =>
        {
            int index = _entries.Count;
            _entries.Add(new TraceEntry(_depth++, node.Span, Outcome: null));
            Value value = step(ref frame);
            _depth--;

            // Written out now, since a later statement may change a map.
            string? outcome = node.Type == typeof(void) ? null : Describe(value);
            _entries[index] = _entries[index] with { Outcome = frame.Destination is Recover ? "failed" : outcome };
            return value;
        };
    }

    // An object of a dialect's own says how it reads, where JSON would put that in quotes.
    private static string? Describe(Value value) => value.Reference switch
    {
        _ when value.Kind != ValueKind.Opaque => value.ToString(),
        ICollection items => Prose.Count(items.Count, "item"),
        var other => other!.ToString(),
    };
}
