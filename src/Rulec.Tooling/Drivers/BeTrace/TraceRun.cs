using System.Globalization;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Gathers the spans of a run into traces, judges each, and prints the signals.</summary>
internal sealed class TraceRun
{
    private const long BytesPerMebibyte = 1024 * 1024;

    private static readonly (TraceGaps Gap, string Name)[] GapNames =
        [(TraceGaps.Evicted, "evicted"), (TraceGaps.Late, "late"), (TraceGaps.LostInput, "lost input")];

    private readonly CompiledRule _rule;
    private readonly LibraryMember[]? _library;
    private readonly RunSession _session;
    private readonly SlimGatherer _gatherer;
    private readonly Context _context = new();

    public TraceRun(CompiledRule rule, RunSession session)
    {
        _rule = rule;
        _library = LibraryMember.Of(rule, session.Limits);
        _session = session;
        _gatherer = new SlimGatherer(rule.Description, session.TraceMebibytes * BytesPerMebibyte, Judge);
    }

    public void Run()
    {
        RequestReader.ReadAll(_session, SlimGatherer.InterestOf(_rule.Description), Gather);
        _gatherer.Flush();
        if (_gatherer.Evictions > 0)
        {
            _session.Log(
                $"warning: judged {Prose.Count(_gatherer.Evictions, "trace")} early to save memory, so signals may be "
                + "wrong or missing; raise --trace-memory");
        }
    }

    private static string IdOf(GatheredTrace trace) => trace.Id.ToString("x32", CultureInfo.InvariantCulture);

    private static Value Describe(SpanData span) => new ValueMap
    {
        ["spanId"] = Convert.ToHexStringLower(span.SpanId),
        ["name"] = span.Name,
        ["attributes"] = span.Attributes,
    };

    private void Gather(OtlpRequest request, InputPosition at)
    {
        if (request.Signal is not (Signal.Traces or Signal.None))
        {
            _session.OddInput(at, "the request holds no traces, and is skipped");
        }
        else if (_gatherer.Add(request) is > 0 and int strays)
        {
            _session.OddInput(at, $"skipped {Prose.Count(strays, "span")} without a trace id");
        }
    }

    private void Judge(GatheredTrace trace)
    {
        _context.Trace = trace.Spans;
        if (_session.PrintsValues || _rule.Predicate(_context))
        {
            // The evaluator finds the causes, and repeats any warning.
            _context.ClearErrors();
            Value verdict = _rule.Evaluator(_context);
            if (_library is null)
            {
                Print([], trace, isSignal: verdict == true, _context);
            }
            else
            {
                PrintSignals(_library, [.. verdict.AsList().Select(id => id.AsString())], trace);
            }
        }

        if (_context.ErrorCount > 0 || _session.ItemFinished is not null)
        {
            _session.Finish(_context, $"trace {IdOf(trace)}");
        }
    }

    private void PrintSignals(LibraryMember[] library, HashSet<string> signals, GatheredTrace trace)
    {
        foreach (LibraryMember member in library.Where(each => _session.PrintsValues || signals.Contains(each.Rule.Id)))
        {
            // A context of its own keeps the library's warnings from being repeated.
            var alone = new Context { Trace = trace.Spans };
            bool isSignal = signals.Contains(member.Rule.Id) && member.Alone.Evaluator(alone) == true;
            (string id, string name, string? severity, _, _) = member.Rule;
            Print(new ValueMap { ["id"] = id, ["name"] = name, ["severity"] = severity }, trace, isSignal, alone);
        }
    }

    /// <summary>Completes a line with a verdict, and the causes that an evaluator left on a context.</summary>
    private void Print(ValueMap line, GatheredTrace trace, bool isSignal, Context judged)
    {
        line["traceId"] = IdOf(trace);
        line["signal"] = isSignal;
        line["spanCount"] = trace.Spans.Count;
        line["causes"] = judged.Scratch<TraceScan>().Causes.ConvertAll(Describe);
        TraceGaps gaps = trace.Gaps | (_session.HasFailed ? TraceGaps.LostInput : TraceGaps.None);
        if (gaps != TraceGaps.None)
        {
            line["partial"] = GapNames.Where(gap => gaps.HasFlag(gap.Gap)).Select(gap => (Value)gap.Name).ToList();
        }

        _session.WriteLine(line.ToString());
    }
}
