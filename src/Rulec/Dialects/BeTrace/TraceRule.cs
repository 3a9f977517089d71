using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.BeTrace;

/// <summary>A whole rule: what it counts, and what the counts must be for a signal.</summary>
/// <param name="Condition">When the rule is true.</param>
/// <param name="Counters">Every counter, by its index.</param>
/// <param name="Attributes">Where the filters expect the attributes of the span that they test.</param>
internal sealed record TraceRule(Condition Condition, IReadOnlyList<Counter> Counters, Variable Attributes);

/// <summary>Counts the spans that have a name and pass a filter, if there is one.</summary>
internal sealed record Counter(int Index, SourceSpan Name, Node? Filter);
