using Rulec.Compiling;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>Shows what OTTL does to each part of each request. A Collector file may visit a part many times.</summary>
internal sealed class RequestPlay(AnalyzedRule rule, Recording recording)
{
    private readonly RequestRules _rules = new(recording.Watch(rule));
    private readonly Dictionary<string, int> _counts = [];

    // These are about the current request, by the keys of its parts.
    private readonly Dictionary<object, List<Visit>> _visits = [];
    private readonly Dictionary<object, TextRange?> _removers = [];
    private Failure? _fatal;

    public void Run()
    {
        RunSession session = recording.OpenSession(NoteVisit);
        RequestReader.ReadAll(session, Interest.Of(rule.Description), (read, at) => Play(read, at, session));
    }

    private void Play(OtlpRequest read, InputPosition at, RunSession session)
    {
        _visits.Clear();
        _removers.Clear();
        _fatal = null;

        // The reader decodes only what the rules name.
        var request = OtlpRequest.FromJson(read.Encode(OtlpEncoding.Json), session.Limits);
        List<RequestPart> before = RequestParts.Of(request, session.Limits);
        bool isKept = _rules.Run(request, at, session);
        if (isKept)
        {
            session.WriteLine(request.Encode(OtlpEncoding.Json));
            recording.Output.TakeLines();
        }

        List<RequestPart> after = isKept ? RequestParts.Of(request, session.Limits) : [];
        ILookup<object, RequestPart> results = after.ToLookup(part => part.Key);
        foreach (RequestPart part in before)
        {
            Record(part, [.. results[part.Key]], at.Line);
        }

        foreach (RequestPart added in after.ExceptBy(before.Select(part => part.Key), part => part.Key))
        {
            Item item = Describe(added, at.Line, Outcome.Added) with { Diffs = [Diff.Between(null, added.Fields)] };
            recording.Add(item, VisitTo(added));
        }
    }

    private void NoteVisit(FinishedItem finished)
    {
        Visit visit = recording.TakeVisit(finished.Context);
        if (visit.HasFailed && !rule.Description.IsExpression)
        {
            _fatal = visit.Failures.Last(failure => failure.Severity == Severity.Error);
        }

        ItemWalk walk = finished.Context.Walk;
        if (walk.Current is not { } current)
        {
            return;
        }

        object key = RequestPart.KeyOf(current);
        _visits.TryAdd(key, []);
        _visits[key].Add(visit);
        if (walk.IsRemoving)
        {
            _removers[key] = visit.LastWord;
        }
    }

    private void Record(RequestPart part, RequestPart[] results, long line)
    {
        Visit visit = VisitTo(part);
        Change[][] diffs = [.. results.Select(result => Diff.Between(part.Fields, result.Fields))];
        bool isUnchanged = diffs.All(diff => diff.Length == 0) && (diffs.Length == 1 || !part.IsItem);
        Item item = Describe(part, line, Outcome.Kept);
        if (visit.HasFailed)
        {
            item = item with { Outcome = Outcome.Failed };
        }
        else if (results.Length == 0)
        {
            item = item with { Outcome = Outcome.Dropped, StoppedBy = _fatal?.Range ?? RemoverOf(part) };
        }
        else if (!isUnchanged)
        {
            item = item with { Outcome = Outcome.Changed, Diffs = diffs };
        }

        if (part.IsItem || visit.Steps.Count + visit.Failures.Count > 0 || item.Outcome == Outcome.Changed)
        {
            recording.Add(item, visit);
        }
    }

    private Item Describe(RequestPart part, long line, Outcome outcome)
    {
        int number = _counts[part.Noun] = _counts.GetValueOrDefault(part.Noun) + 1;
        return new Item($"{part.Noun} {number}", part.Summary, line, outcome);
    }

    private Visit VisitTo(RequestPart part) => Visit.Join(_visits.GetValueOrDefault(part.Key) ?? []);

    /// <summary>The filter that took a part or its holder. Without one, a route or an aggregation was last.</summary>
    private TextRange? RemoverOf(RequestPart part)
    {
        List<RequestPart> lineage = [];
        for (RequestPart? holder = part; holder is not null; holder = holder.Parent)
        {
            lineage.Add(holder);
        }

        IEnumerable<TextRange?> filters = lineage.Select(each => _removers.GetValueOrDefault(each.Key));
        IEnumerable<TextRange?> others = part.IsItem ? lineage.Select(each => VisitTo(each).LastWord) : [];
        return filters.Concat(others).FirstOrDefault(range => range is not null);
    }
}
