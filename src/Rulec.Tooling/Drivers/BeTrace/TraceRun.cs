using Rulec.Diagnostics;
using Rulec.Files;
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

    private readonly CompiledRule _rule;
    private readonly TraceJudge _judge;
    private readonly Action<ValueMap> _print;
    private readonly RunSession _session;
    private readonly SlimGatherer _gatherer;
    private readonly Context _context = new();

    public TraceRun(CompiledRule rule, RunSession session)
    {
        _rule = rule;
        _judge = new TraceJudge(rule, session.Limits) { GivesEveryVerdict = session.PrintsValues };
        _print = line => session.WriteLine(line.ToString());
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
        trace.Gaps |= _session.HasFailed ? TraceGaps.LostInput : TraceGaps.None;
        _judge.Judge(trace, _context, _print);
        if (_context.ErrorCount > 0 || _session.ItemFinished is not null)
        {
            _session.Finish(_context, $"trace {TraceJudge.IdOf(trace)}");
        }
    }
}
