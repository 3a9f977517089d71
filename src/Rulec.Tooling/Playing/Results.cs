using Rulec.Tooling.Editing;

namespace Rulec.Tooling.Playing;

// What the page shows of a run. The page's api.js has the same types.

/// <param name="Problems">What there is to say of the rules.</param>
/// <param name="Run">What they did, or null if they have errors.</param>
internal sealed record Result(IReadOnlyList<Problem> Problems, Run? Run);

/// <param name="Items">The first items of each outcome: the emitted ones, and then the rest in order.</param>
/// <param name="Counts">How many items had each outcome, shown or not.</param>
/// <param name="Notes">What there is to say of the input, and of what is left out.</param>
/// <param name="Output">What <c>rulec run</c> prints.</param>
internal sealed record Run(
    IReadOnlyList<Item> Items, IReadOnlyList<Tally> Counts, IReadOnlyList<Note> Notes, string Output)
{
    /// <summary>For mtail only.</summary>
    public IReadOnlyList<MetricRow>? Metrics { get; init; }
}

internal enum Outcome
{
    Changed,
    Added,

    /// <summary>It came out of a TQL pipeline, and no one event of the input stands behind it.</summary>
    Emitted,
    Kept,

    /// <summary>An operator such as <c>sort</c> or <c>summarize</c> took it.</summary>
    Held,
    Dropped,
    Value,
    Matched,
    Unmatched,
    Signal,
    Quiet,
    Failed,
}

internal sealed record Tally(Outcome Outcome, int Count);

/// <param name="Name">Such as "span 3".</param>
/// <param name="Summary">Enough of its content to know it by.</param>
/// <param name="Line">Where it starts in the input, or 0.</param>
/// <param name="Outcome">What became of it.</param>
internal sealed record Item(string Name, string Summary, long Line, Outcome Outcome)
{
    /// <summary>How each thing that came of the item differs from it.</summary>
    public IReadOnlyList<IReadOnlyList<Change>> Diffs { get; init; } = [];

    /// <summary>The piece of the rules that dropped the item, or that holds it.</summary>
    public TextRange? StoppedBy { get; init; }

    /// <summary>The routes that it takes, or the rules of a library that signal.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    public IReadOnlyList<Step> Steps { get; init; } = [];

    public IReadOnlyList<Failure> Failures { get; init; } = [];

    public IReadOnlyList<Bar> Spans { get; init; } = [];

    /// <summary>Whether it has more changes, steps or spans than are shown.</summary>
    public bool IsCut { get; init; }
}

/// <summary>A field's value as JSON, before and after. A side that lacks the field is null.</summary>
internal sealed record Change(string Path, string? Before, string? After);

/// <summary>A piece of the rules that ran, and what it gave. A statement gives null.</summary>
internal sealed record Step(TextRange Range, int Depth, string? Value);

/// <summary>A run-time error or warning. It has no range if it arose in code that nobody wrote.</summary>
internal sealed record Failure(TextRange? Range, Severity Severity, string Message);

/// <summary>A span in a waterfall. Its times are in nanoseconds from the start of the trace.</summary>
internal sealed record Bar(
    string Name, string Service, int Depth, double Start, double Duration, bool IsCause, string Attributes);

/// <summary>One series. A histogram's value is its sum, and its buckets are cumulative.</summary>
internal sealed record MetricRow(
    string Name, MetricKind Kind, IReadOnlyList<string> Labels, string Value, IReadOnlyList<Bucket> Buckets);

internal sealed record Bucket(string Bound, long Count);

/// <summary>A remark, with the line of the input that it is about, or 0.</summary>
internal sealed record Note(long Line, Severity Severity, string Message);
