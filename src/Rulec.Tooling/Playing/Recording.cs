using Rulec.Compiling;
using Rulec.Files;
using Rulec.Interpret;
using Rulec.Runtime.Errors;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>Collects what traced rules do in one run of a driver, within the <see cref="Bounds"/>.</summary>
internal sealed class Recording(Sheet sheet, CancellationToken cancellation) : IDisposable
{
    // About what the names and numbers of a row take in JSON.
    private const int RowLength = 80;

    private readonly Trace _trace = new()
    {
        RecordsBlocks = true,
        MaxRepeats = Bounds.RepeatsOfAStep,
        MaxValueSize = 4 * Bounds.ValueLength,
    };

    private readonly NoteLog _log = new(new InputPosition(sheet.InputName, Line: 0).ToString());
    private readonly List<Item> _items = [];
    private readonly SortedDictionary<Outcome, int> _counts = [];
    private long _itemsLength;

    public Sheet Sheet => sheet;

    public CapturedOutput Output { get; } = new();

    public IReadOnlyList<MetricRow>? Metrics { get; set; }

    /// <summary>The rule as <c>rulec explain</c> runs it.</summary>
    public CompiledRule Watch(AnalyzedRule rule, Action<Context>? starting = null) =>
        WatchedCode.Around(new RuleTemplate(rule, sheet.Options, _trace).Instantiate(), starting, cancellation);

    public RunSession OpenSession(Action<FinishedItem> finish, bool printsValues = false) =>
        new([sheet.OpenInput()], Output, _log)
        {
            ItemFinished = finish,
            PrintsValues = printsValues,
            Envelope = sheet.Envelope,
        };

    /// <summary>What has run since the last call. It takes the errors too, so the session does not log them.</summary>
    public Visit TakeVisit(Context context)
    {
        Failure[] failures = [.. context.Errors.Select(ToFailure).Distinct()];
        context.ClearErrors();
        List<Step> steps = [];
        foreach ((int depth, SourceSpan span, string? value) in _trace.Take())
        {
            // The statements of a package's operator are one step, which is its call.
            var step = new Step(RangeOf(span), depth, value is null ? null : Bounds.Cut(value));
            if (span == span.InRule || (value is null && steps.LastOrDefault()?.Range != step.Range))
            {
                steps.Add(step);
            }
        }

        // A loop around all the statements is none of them.
        bool startsWithLoop =
            steps is [{ Value: null } first, { Value: null }, ..] && first.Range.Length == sheet.Rules.Length;
        return new Visit(startsWithLoop ? steps[1..] : steps, failures);
    }

    public bool HasRoomFor(Outcome outcome) =>
        _counts.GetValueOrDefault(outcome) < Bounds.ItemsOfAnOutcome && _itemsLength < Bounds.ItemsLength;

    public void Add(Item item, Visit visit)
    {
        if (HasRoomFor(item.Outcome))
        {
            _items.Add(Fit(item, visit));
            _itemsLength += LengthOf(_items[^1]);
        }

        _counts[item.Outcome] = _counts.GetValueOrDefault(item.Outcome) + 1;
    }

    public void Warn(string message) => _log.Notes.Add(new Note(Line: 0, Severity.Warning, message));

    public Run Complete()
    {
        Tally[] counts = [.. _counts.Select(count => new Tally(count.Key, count.Value))];
        Item[] items = [.. _items.OrderBy(item => item.Outcome != Outcome.Emitted)];
        return new Run(items, counts, [.. _log.Notes.Distinct()], Output.TakeStart()) { Metrics = Metrics };
    }

    public void Dispose()
    {
        _log.Dispose();
        Output.Dispose();
    }

    private static Item Fit(Item item, Visit visit)
    {
        const int Rows = Bounds.RowsOfAnItem;
        int[] rowCounts = [visit.Steps.Count, item.Spans.Count, .. item.Diffs.Select(diff => diff.Count)];
        return item with
        {
            Summary = Bounds.Cut(item.Summary),
            Labels = [.. item.Labels.Take(Rows).Select(label => Bounds.Cut(label))],
            Diffs = [.. item.Diffs.Take(Bounds.EventsOfAnItem).Select(diff => diff.Take(Rows).ToArray())],
            Spans = [.. item.Spans.Take(Rows)],
            Steps = [.. visit.Steps.Take(Rows)],
            Failures = [.. visit.Failures.Take(Rows)],
            IsCut = item.IsCut || item.Diffs.Count > Bounds.EventsOfAnItem || rowCounts.Max() > Rows,
        };
    }

    private static int LengthOf(Item item)
    {
        IEnumerable<string?> rows =
        [
            item.Summary,
            .. item.Labels,
            .. item.Diffs.SelectMany(diff => diff).Select(change => change.Path + change.Before + change.After),
            .. item.Steps.Select(step => step.Value),
            .. item.Failures.Select(failure => failure.Message),
            .. item.Spans.Select(span => span.Name + span.Service + span.Attributes),
        ];
        return rows.Sum(row => RowLength + (row?.Length ?? 0));
    }

    private static Failure ToFailure(RuleError error) => new(
        error.Span.IsKnown ? RangeOf(error.Span) : null,
        error.Severity,
        Bounds.Cut(error.Span.WithCalls(error.Message)));

    /// <summary>Where a span is in the page's rules, or else the call that leads to it.</summary>
    public static TextRange RangeOf(SourceSpan span) => new(span.InRule.Start, span.InRule.Length);
}
