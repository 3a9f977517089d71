using System.Globalization;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs a BeTrace rule or library on whole traces, and describes each signal.</summary>
internal sealed class TraceJudge(CompiledRule rule, RuleLimits limits)
{
    private static readonly (TraceGaps Gap, string Name)[] GapNames =
    [
        (TraceGaps.Evicted, "evicted"),
        (TraceGaps.Late, "late"),
        (TraceGaps.LostInput, "lost input"),
        (TraceGaps.Refused, "refused"),
        (TraceGaps.Shutdown, "shutdown"),
    ];

    /// <summary>The rules of a library, or null for a single rule.</summary>
    public LibraryMember[]? Library { get; } = LibraryMember.Of(rule, limits);

    /// <summary>Whether a rule that does not signal is reported too.</summary>
    public bool GivesEveryVerdict { get; init; }

    public static string IdOf(GatheredTrace trace) =>
        string.Create(CultureInfo.InvariantCulture, $"{(ulong)(trace.Id >> 64):x16}{(ulong)trace.Id:x16}");

    /// <summary>Reports each signal as the keys of its line. The rule's warnings are left on the context.</summary>
    public void Judge(GatheredTrace trace, Context context, Action<ValueMap> report)
    {
        context.Trace = trace.Spans;
        if (!GivesEveryVerdict && !rule.Predicate(context))
        {
            return;
        }

        // The evaluator finds the causes, and repeats any warning.
        context.ClearErrors();
        Value verdict = rule.Evaluator(context);
        if (Library is null)
        {
            report(Complete([], trace, isSignal: verdict == true, context));
        }
        else
        {
            ReportMembers(Library, [.. verdict.AsList().Select(id => id.AsString())], trace, report);
        }
    }

    private static Value Describe(SpanData span) => new ValueMap
    {
        ["spanId"] = Convert.ToHexStringLower(span.SpanId),
        ["name"] = span.Name,
        ["attributes"] = span.Attributes,
    };

    /// <summary>Completes a line with a verdict, and the causes that an evaluator left on a context.</summary>
    private static ValueMap Complete(ValueMap line, GatheredTrace trace, bool isSignal, Context judged)
    {
        line["traceId"] = IdOf(trace);
        line["signal"] = isSignal;
        line["spanCount"] = trace.Spans.Count;
        line["causes"] = judged.Scratch<TraceScan>().Causes.ConvertAll(Describe);
        if (trace.Gaps != TraceGaps.None)
        {
            line["partial"] =
                GapNames.Where(gap => trace.Gaps.HasFlag(gap.Gap)).Select(gap => (Value)gap.Name).ToList();
        }

        return line;
    }

    private void ReportMembers(
        LibraryMember[] library, HashSet<string> signals, GatheredTrace trace, Action<ValueMap> report)
    {
        foreach (LibraryMember member in library.Where(each => GivesEveryVerdict || signals.Contains(each.Rule.Id)))
        {
            // A context of its own keeps the library's warnings from being repeated.
            var alone = new Context { Trace = trace.Spans };
            bool isSignal = signals.Contains(member.Rule.Id) && member.Alone.Evaluator(alone) == true;
            (string id, string name, string? severity, _, _) = member.Rule;
            var line = new ValueMap { ["id"] = id, ["name"] = name, ["severity"] = severity };
            report(Complete(line, trace, isSignal, alone));
        }
    }
}
