using System.Globalization;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Traces;
using Rulec.Telemetry;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Gathers the spans of a run into traces, judges each, and prints the signals.</summary>
internal sealed class TraceRun
{
    private const long BytesPerMebibyte = 1024 * 1024;

    private static readonly (TraceGaps Gap, string Name)[] GapNames =
        [(TraceGaps.Evicted, "evicted"), (TraceGaps.Late, "late"), (TraceGaps.LostInput, "lost input")];

    private readonly CompiledRule _rule;
    private readonly RunSession _session;
    private readonly TraceGatherer _gatherer;
    private readonly string[] _keysRead;
    private readonly Context _context = new();

    public TraceRun(CompiledRule rule, RunSession session)
    {
        _rule = rule;
        _session = session;
        _gatherer = new TraceGatherer(session.TraceMebibytes * BytesPerMebibyte, Judge);
        _keysRead = [.. rule.Reads.Where(path => path.Root == Spans.AttributesRoot).Select(path => path.Keys[0])];
    }

    public void Gather(OtlpRequest request, InputPosition at)
    {
        if (request.Signal is not (Signal.Traces or Signal.None))
        {
            _session.OddInput(at, "the request holds no traces, and is skipped");
            return;
        }

        int strays = 0;
        foreach (SpanData span in request.Resources.SelectMany(group => group.Scopes).SelectMany(scope => scope.Spans))
        {
            strays += _gatherer.TryAdd(Slim(span)) ? 0 : 1;
        }

        if (strays > 0)
        {
            _session.OddInput(at, $"skipped {Prose.Count(strays, "span")} without a trace id");
        }
    }

    /// <summary>Judges the traces that are left at the end of the input.</summary>
    public void Finish()
    {
        _gatherer.Flush();
        if (_gatherer.Evictions > 0)
        {
            _session.Log(
                $"warning: judged {Prose.Count(_gatherer.Evictions, "trace")} early to save memory, so signals may be "
                + "wrong or missing; raise --trace-memory");
        }
    }

    private static Value Describe(SpanData span) => new ValueMap
    {
        ["spanId"] = Convert.ToHexStringLower(span.SpanId),
        ["name"] = span.Name,
        ["attributes"] = span.Attributes,
    };

    /// <summary>What the rule and the output need of a span. The original keeps its whole request in memory.</summary>
    private SpanData Slim(SpanData span)
    {
        var slim = new SpanData { TraceId = span.TraceId, SpanId = span.SpanId, Name = span.Name };
        foreach (string key in _keysRead)
        {
            if (span.Attributes.TryGetValue(key, out Value value))
            {
                slim.Attributes.Append(key, value);
            }
        }

        return slim;
    }

    private void Judge(GatheredTrace trace)
    {
        string id = trace.Id.ToString("x32", CultureInfo.InvariantCulture);
        _context.Trace = trace.Spans;
        if (_session.PrintsValues || _rule.Predicate(_context))
        {
            // The evaluator finds the causes, and repeats any warning.
            _context.ClearErrors();
            bool isSignal = _rule.Evaluator(_context) == true;
            TraceGaps gaps = trace.Gaps | (_session.HasFailed ? TraceGaps.LostInput : TraceGaps.None);
            var line = new ValueMap
            {
                ["traceId"] = id,
                ["signal"] = isSignal,
                ["spanCount"] = trace.Spans.Count,
                ["causes"] = _context.Scratch<TraceScan>().Causes.ConvertAll(Describe),
            };
            if (gaps != TraceGaps.None)
            {
                line["partial"] = GapNames.Where(gap => gaps.HasFlag(gap.Gap)).Select(gap => (Value)gap.Name).ToList();
            }

            _session.WriteLine(line.ToString());
        }

        _session.Finish(_context, $"trace {id}");
    }
}
