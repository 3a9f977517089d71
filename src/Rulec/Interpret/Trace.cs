using System.Collections;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Values;

namespace Rulec.Interpret;

/// <summary>One piece of a rule's text that ran, and its outcome: a value, "failed", or null for a statement.</summary>
internal sealed record TraceEntry(int Depth, SourceSpan Span, string? Outcome);

/// <summary>Records what each piece of a rule gave, outermost first. It serves one thread.</summary>
internal sealed class Trace
{
    private readonly List<TraceEntry> _entries = [];
    private int _depth;
    private long _takes;

    /// <summary>Whether to record the statements that are made of others, too.</summary>
    public bool RecordsBlocks { get; init; }

    /// <summary>How often one piece is recorded between two calls of <see cref="Take"/>.</summary>
    public int MaxRepeats { get; init; } = int.MaxValue;

    /// <summary>The size, as <see cref="ValueSize"/> counts it, above which a value is only summed up.</summary>
    public int MaxValueSize { get; init; } = int.MaxValue;

    /// <summary>The entries since the last call.</summary>
    public IReadOnlyList<TraceEntry> Take()
    {
        TraceEntry[] entries = [.. _entries];
        _entries.Clear();
        _takes++;
        return entries;
    }

    public Step Watch(Node node, Step step)
    {
        // A literal says its own value, and a statement that only holds others adds nothing to them.
        if (node is Constant or Prepared || (node is Block && node.Type == typeof(void) && !RecordsBlocks))
        {
            return step;
        }

        long countedAt = _takes;
        long repeats = 0;
        return (ref Frame frame) =>
        {
            repeats = countedAt == _takes ? repeats + 1 : 1;
            countedAt = _takes;
            if (repeats > MaxRepeats)
            {
                return step(ref frame);
            }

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
    private string? Describe(Value value) => value.Reference switch
    {
        string text when IsTooLarge(value) => $"{(Value)text[..Math.Min(text.Length, MaxValueSize / sizeof(char))]}...",
        ValueMap map when IsTooLarge(value) => Prose.Count(map.Count, "field"),
        byte[] bytes when IsTooLarge(value) => Prose.Count(bytes.Length, "byte"),
        ICollection items when IsTooLarge(value) => Prose.Count(items.Count, "item"),
        _ when value.Kind != ValueKind.Opaque => value.ToString(),
        ICollection items => Prose.Count(items.Count, "item"),
        var other => other!.ToString(),
    };

    private bool IsTooLarge(Value value) => ValueSize.Whole(value, MaxValueSize) > MaxValueSize;
}
