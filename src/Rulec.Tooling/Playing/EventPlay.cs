using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Explaining;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>
/// Shows what TQL or Data Prepper does to each event, by comparing what was read with what is printed.
/// </summary>
internal sealed class EventPlay(SheetRules rules, Recording recording)
{
    private readonly bool _isExpression = rules.Rule?.Description.IsExpression == true;

    private readonly (string Name, CompiledRule Rule)[] _routes =
    [
        .. (rules.Routes?.Entries ?? [])
            .Select(entry => (entry.Name, recording.Watch(SetExplainer.AnalyzeAlone(entry)))),
    ];

    private int _count;

    public void Run()
    {
        RunSession session = recording.OpenSession(Record, printsValues: _isExpression);
        if (rules.Rule is { } rule)
        {
            DialectDrivers.Of(rules.Dialect).Run(recording.Watch(rule), session);
        }
        else
        {
            PipelineRun.Run(processors: null, routes: null, session);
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
            return line;
        }
    }

    private void Record(FinishedItem finished)
    {
        string[] printed = recording.Output.TakeLines();
        Context context = finished.Context;
        string[] taken =
        [
            .. _routes.Where(route => !context.IsDropped && route.Rule.Predicate(context)).Select(route => route.Name),
        ];
        Visit visit = recording.TakeVisit(context);
        if (finished.Document is not { } document)
        {
            RecordNew(printed, visit);
            return;
        }

        string json = Encoding.UTF8.GetString(document);
        var item = new Item($"event {++_count}", json, finished.Line, Outcome.Kept) { Labels = taken };
        item = _isExpression ? WithValue(item, printed[0]) : WithEvents(item, printed);
        bool isDropped = item.Outcome == Outcome.Dropped;
        recording.Add(
            visit.HasFailed ? item with { Outcome = Outcome.Failed }
            : isDropped ? item with { StoppedBy = visit.LastWord ?? new TextRange(0, recording.Sheet.Rules.Length) }
            : item,
            visit);
    }

    private static Item WithValue(Item item, string value) => value switch
    {
        "true" => item,
        "false" or "null" => item with { Outcome = Outcome.Dropped },
        _ => item with { Outcome = Outcome.Value, Labels = value == ErrorText ? [] : [value] },
    };

    private static string ErrorText => Cases.ValueComparison.ErrorMarker.ToString();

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

    /// <summary>For events that the rule makes, and that no one event of the input stands behind.</summary>
    private void RecordNew(string[] printed, Visit visit)
    {
        for (int index = 0; index < printed.Length; index++)
        {
            var item = new Item($"result {index + 1}", printed[index], Line: 0, Outcome.Added)
            {
                Diffs = recording.HasRoomFor(Outcome.Added) ? [Diff.Between(null, Parse(printed[index]))] : [],
            };
            recording.Add(item, index == 0 ? visit : visit with { Failures = [] });
        }

        if (printed.Length == 0 && visit.Failures.Count > 0)
        {
            recording.Add(new Item("result", "", Line: 0, Outcome.Failed), visit);
        }
    }
}
