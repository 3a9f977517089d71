using System.Text;
using System.Text.Json;
using Rulec.Compiling;
using Rulec.Routes;
using Rulec.Runtime.Json;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Explaining;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>
/// Shows what TQL or Data Prepper does to each event, by comparing what is read with what is printed.
/// </summary>
internal sealed class EventPlay(AnalyzedFile rules, Recording recording)
{
    private readonly bool _isExpression = rules.Rule?.Description.IsExpression == true;

    private readonly (string Name, CompiledRule Rule)[] _routes =
    [
        .. (rules.Routes?.Entries ?? [])
            .Select(entry => (entry.Name, recording.Watch(SetExplainer.AnalyzeAlone(entry)))),
    ];

    private CompiledRule? _rule;

    /// <summary>The current event as a <c>read_</c> operator made it.</summary>
    private string? _decoded;
    private int _eventCount;
    private int _resultCount;

    public void Run()
    {
        RunSession session = recording.OpenSession(Record, printsValues: _isExpression);
        if (rules.Rule is not { } rule)
        {
            PipelineRun.Run(processors: null, routes: null, session);
            return;
        }

        // Only JSON Lines can be compared, so a pipeline that writes anything else runs again for its output.
        AnalyzedRule asJson = rule with { Description = rule.Description with { Writer = null } };
        _rule = recording.Watch(asJson, rule.Description.Reader is { IsPlainJson: false } ? KeepDecoded : null);
        IDriver driver = DialectDrivers.Of(rules.Dialect);
        driver.Run(_rule, session);
        if (rule.Description.Writer is not null)
        {
            recording.Output.Restart();
            driver.Run(recording.Watch(rule), recording.OpenSession(again => recording.TakeVisit(again.Context)));
        }
    }

    private static Value Parse(string line)
    {
        try
        {
            return JsonValueReader.ParseKeepingDigits(Encoding.UTF8.GetBytes(line));
        }
        catch (JsonException)
        {
            // It is too deep, or was too long to keep.
            return line;
        }
    }

    private static Item WithValue(Item item, string value) => value switch
    {
        "true" => item,
        "false" or "null" => item with { Outcome = Outcome.Dropped },
        _ when value == ValueComparison.ErrorMarker.ToString() => item with { Outcome = Outcome.Failed },
        _ => item with { Outcome = Outcome.Value, Labels = [value] },
    };

    private static Item WithEvents(Item item, string[] printed)
    {
        Value before = Parse(item.Summary);
        Change[][] diffs =
            [.. printed.Take(Bounds.EventsOfAnItem + 1).Select(after => Diff.Between(before, Parse(after)))];
        return diffs switch
        {
            [] => item with { Outcome = Outcome.Dropped },
            [[]] => item,
            _ => item with { Outcome = Outcome.Changed, Diffs = diffs },
        };
    }

    private void KeepDecoded(Context context) =>
        _decoded = Encoding.UTF8.GetString(new EventWriter().ToJson(context.Event, input: []));

    private void Record(FinishedItem finished)
    {
        string[] printed = recording.Output.TakeLines();
        Context context = finished.Context;
        string[] routes = context.IsDropped
            ? []
            : [.. _routes.Where(route => route.Rule.Predicate(context)).Select(route => route.Name)];
        Visit visit = recording.TakeVisit(context);
        if (finished.Line == 0)
        {
            RecordResults(printed, visit);
            return;
        }

        // A run stops reading once 'head' has enough. The page shows the rest of the events as dropped by it.
        _rule?.Host.IsFinished = false;
        string json = _decoded ?? Encoding.UTF8.GetString(finished.Document!);
        var item = new Item($"event {++_eventCount}", json, finished.Line, Outcome.Kept) { Labels = routes };
        recording.Add(Explain(_isExpression ? WithValue(item, printed[0]) : WithEvents(item, printed), visit), visit);
    }

    /// <summary>For the events of <c>from</c>, and those that come out when the input ends.</summary>
    private void RecordResults(string[] printed, Visit visit)
    {
        foreach ((int index, string json) in printed.Index())
        {
            var result = new Item($"result {++_resultCount}", json, Line: 0, Outcome.Emitted)
            {
                Diffs = recording.HasRoomFor(Outcome.Emitted) ? [Diff.Between(null, Parse(json))] : [],
            };
            recording.Add(result, index == 0 ? visit : visit with { Failures = [] });
        }

        // An event that only goes on from one stage to the next has been shown already.
        Item lost = Explain(new Item($"result {_resultCount + 1}", "", Line: 0, Outcome.Dropped), visit);
        if (printed.Length == 0 && (lost.Outcome != Outcome.Held || visit.Failures.Count > 0))
        {
            _resultCount++;
            recording.Add(lost, visit);
        }
    }

    /// <summary>Says what stopped an event, if anything did.</summary>
    private Item Explain(Item item, Visit visit)
    {
        if (visit.HasFailed)
        {
            return item with { Outcome = Outcome.Failed };
        }

        if (item.Outcome != Outcome.Dropped)
        {
            return item;
        }

        TextRange last = visit.LastWord ?? new TextRange(0, recording.Sheet.Rules.Length);
        return visit.Steps.LastOrDefault(step => IsStage(step) && step.Range.Touches(last)) is { } stage
            ? item with { Outcome = Outcome.Held, StoppedBy = stage.Range }
            : item with { StoppedBy = last };
    }

    private bool IsStage(Step step) =>
        step.Value is null && rules.Rule!.Program.Stages.Any(stage => stage.InRule.Start == step.Range.Start);
}
