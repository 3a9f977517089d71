using System.Text.Json;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Runtime.Json;
using Rulec.Telemetry;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Playing;

/// <summary>Shows each trace as a waterfall, with the verdicts and causes that a run of BeTrace prints.</summary>
internal sealed class TracePlay(AnalyzedRule rule, Recording recording)
{
    private const int ShortIdLength = 8;

    private readonly OrderedDictionary<string, WholeSpan[]> _traces =
        WholeTraces.Read(new RunSession([recording.Sheet.OpenInput()], Stream.Null, TextWriter.Null));

    public void Run() =>
        new BeTraceDriver().Run(recording.Watch(rule), recording.OpenSession(Record, printsValues: true));

    // A cause has only the attributes that the rule reads. They tell apart spans that have no id.
    private static bool IsSame(ValueMap cause, SpanData span) =>
        cause["name"] == span.Name
        && cause["attributes"].AsMap().All(pair => pair.Value.ToString() == span.Attributes[pair.Key].ToString());

    private static ValueMap? ReadVerdict(string line)
    {
        try
        {
            return JsonValueReader.Parse(line, maxDepth: 2 * RuleLimits.UsualDepth).AsMap();
        }
        catch (JsonException)
        {
            // It was too long to keep.
            return null;
        }
    }

    private void Record(FinishedItem finished)
    {
        ValueMap?[] verdicts = [.. recording.Output.TakeLines().Select(ReadVerdict)];
        ValueMap[] signals = [.. verdicts.OfType<ValueMap>().Where(verdict => verdict["signal"] == true)];
        ILookup<string, ValueMap> causes = signals
            .SelectMany(signal => signal["causes"].AsList())
            .Select(cause => cause.AsMap())
            .ToLookup(cause => cause["spanId"].AsString().TrimStart('0'));
        string id = finished.Name.Split(' ')[^1];
        WholeSpan[] trace = _traces[id];
        Visit visit = recording.TakeVisit(finished.Context);
        Outcome outcome = signals.Length > 0 ? Outcome.Signal : visit.HasFailed ? Outcome.Failed : Outcome.Quiet;
        var item = new Item($"trace {id[..ShortIdLength]}", Prose.Count(trace.Length, "span"), trace[0].Line, outcome)
        {
            Labels = [.. signals.Select(signal => signal["id"].Reference).OfType<string>()],
            Spans = recording.HasRoomFor(outcome) ? Waterfall.Of(trace, IsCause) : [],
            IsCut = trace.Length > Bounds.RowsOfAnItem || verdicts.Contains(null),
        };
        recording.Add(item, visit);

        bool IsCause(SpanData span) =>
            causes[Convert.ToHexStringLower(span.SpanId).TrimStart('0')].Any(cause => IsSame(cause, span));
    }
}
