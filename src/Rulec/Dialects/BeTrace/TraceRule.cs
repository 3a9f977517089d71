using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.BeTrace;

/// <summary>A whole rule: what it counts, and what the counts must be for a signal.</summary>
/// <param name="Condition">When the rule is true.</param>
/// <param name="Counters">Every counter, by its index.</param>
/// <param name="Attributes">Where the filters expect the attributes of the span that they test.</param>
internal sealed record TraceRule(Condition Condition, IReadOnlyList<Counter> Counters, Variable Attributes);

/// <summary>The name of a span, and where a rule has it.</summary>
internal sealed record SpanName(string Text, SourceSpan Span);

/// <summary>Counts the spans that have a name and pass a filter, if there is one.</summary>
internal sealed record Counter(int Index, SpanName Name, Node? Filter);

/// <summary>The counters of one pass over a trace, which the rules of a library share.</summary>
internal sealed class CounterTable
{
    private readonly List<Counter> _counters = [];
    private readonly Dictionary<string, Counter> _unfiltered = [];

    /// <summary>Where a filter expects the attributes of the span.</summary>
    public Variable Attributes { get; } = new("attributes", typeof(ValueMap));

    public TraceRule RuleOf(Condition condition) => new(condition, _counters, Attributes);

    public Counter CounterOf(SpanName name, Node? filter)
    {
        if (filter is null && _unfiltered.TryGetValue(name.Text, out Counter? shared))
        {
            return shared;
        }

        var counter = new Counter(_counters.Count, name, filter);
        _counters.Add(counter);
        if (filter is null)
        {
            _unfiltered[name.Text] = counter;
        }

        return counter;
    }
}
