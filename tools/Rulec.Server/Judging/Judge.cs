using System.Collections.Immutable;
using Rulec.Diagnostics;
using Rulec.Hosting.Reloading;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Judging;

/// <summary>Judges traces that are due, and returns once their signals are out.</summary>
internal delegate Task TraceHandler(IReadOnlyList<StoredTrace> traces, CancellationToken cancellation);

/// <summary>
/// Runs a BeTrace rule or library on the spans as they are received, once their trace has gone quiet.
/// </summary>
internal sealed class Judge
{
    private readonly JudgeOptions _options;
    private readonly CompileOptions _compile;
    private readonly SignalOutput _output;
    private readonly Metrics _metrics;
    private readonly Log _log;
    private readonly Counter _taken;
    private readonly Counter _refused;
    private readonly Counter _strays;
    private RuleHistory _history;

    /// <exception cref="StartException">The rules have errors.</exception>
    public Judge(
        RuleText rules,
        ServerOptions options,
        Func<TraceHandler, ITraceStore> createStore,
        SignalOutput output,
        Metrics metrics,
        Log log)
    {
        (_options, _compile, _output, _metrics, _log) = (options.Judge!, options.Compile, output, metrics, log);
        _history = new RuleHistory(Compile(rules), _compile.Limits);
        _taken = metrics.Count(Family.Spans, "taken");
        _refused = metrics.Count(Family.Spans, "refused");
        _strays = metrics.Count(Family.Spans, "no_trace_id");
        Store = createStore(JudgeAsync);
        metrics.Observe(Family.WaitingBytes, () => Store.WaitingBytes);
    }

    public ITraceStore Store { get; }

    /// <exception cref="StartException">The rules have errors, and the old ones stay.</exception>
    public void Reload(RuleText rules)
    {
        RuleVersion version = Compile(rules);
        TimeSpan keep = _options.Wait + JudgeOptions.LongestHold + _options.Keep;
        Update(history => history.With(version, keep));
    }

    /// <summary>Stores the spans of a request.</summary>
    /// <exception cref="RefusalException">The request is malformed, or its spans cannot be stored.</exception>
    public async Task AddAsync(Payload body, OtlpEncoding encoding)
    {
        Dictionary<UInt128, StoredTrace> traces =
            Update(static history => history.WithoutExpired()).Cut(body.Span, encoding);
        if (traces.Remove(0, out StoredTrace? strays))
        {
            _strays.Add(strays.Spans.Count);
            _log.WarnSeldom("the judge skipped", $"{Prose.Count(strays.Spans.Count, "span")} without a trace id");
        }

        Counter outcome = _refused;
        try
        {
            await StoreAsync([.. traces.Values]);
            outcome = _taken;
        }
        finally
        {
            outcome.Add(traces.Values.Sum(trace => trace.Spans.Count));
        }
    }

    /// <summary>
    /// A sender that has been refused holds spans of waiting traces, and those behind them in its queue.
    /// </summary>
    public void NoteRefusal(TimeSpan? retryAfter)
    {
        TimeSpan delay = retryAfter ?? TimeSpan.Zero;
        Store.Hold(_options.Wait + (delay < JudgeOptions.LongestHold ? delay : JudgeOptions.LongestHold));
    }

    private async Task StoreAsync(StoredTrace[] traces)
    {
        if (traces.Sum(trace => trace.Size) > _options.RoomForNewTraces)
        {
            const string Message = "the request's spans alone need more than --trace-memory";
            _log.WarnSeldom("a request is refused for good:", Message);
            throw new RefusalException(Outcome.TooLarge(0) with { Message = Message });
        }

        if (traces.Length > 0 && !await Store.TryAddAsync(traces))
        {
            _log.WarnSeldom("spans are refused:", "the waiting traces fill --trace-memory");
            throw new RefusalException(Outcome.Busy("there is no room for more waiting traces"));
        }
    }

    private Task JudgeAsync(IReadOnlyList<StoredTrace> traces, CancellationToken cancellation) =>
        _output.WriteAsync(Volatile.Read(ref _history).Judge(traces), cancellation);

    private RuleHistory Update(Func<RuleHistory, RuleHistory> change)
    {
        ImmutableInterlocked.Update(ref _history, change);
        return Volatile.Read(ref _history);
    }

    private RuleVersion Compile(RuleText rules)
    {
        CompileOptions options = rules.Complete(_compile) with { Dialect = Dialect.BeTrace };
        RuleCompiler.TryCompile(
            ServerFile.Require(rules), options, out CompiledRule? rule, out IReadOnlyList<Diagnostic> found);
        new Findings(_log).Report(found);
        return new RuleVersion(Path.GetFileName(rules.FileName), rule!, options.Limits, _metrics, _log);
    }
}
