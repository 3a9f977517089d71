using System.Buffers.Binary;
using System.Diagnostics;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Traces;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;
using Rulec.Telemetry;
using BeTraceSpans = Rulec.Runtime.Functions.BeTrace.Spans;

namespace Rulec.Services.Spans;

/// <summary>Gathers the spans under each local root, and judges them with a BeTrace rule when that root ends.</summary>
internal sealed class TraceStage : IStage<Activity>
{
    private readonly Lock _gate = new();
    private readonly TraceGatherer _gatherer;
    private readonly Action<TraceSignal>? _onSignal;
    private readonly RuleReport _report;

    // A span keeps only the attributes that a version reads, so a trace stays with the version that met it first.
    private readonly Dictionary<UInt128, RuleVersion> _versions = [];
    private readonly Queue<(GatheredTrace Trace, RuleVersion Version)> _ready = [];
    private volatile RuleVersion _current;

    public TraceStage(CompiledRule rule, RulecOptions options, RuleReport report)
    {
        _gatherer = new TraceGatherer(options.MaxTraceBytes, HandOver);
        _onSignal = options.OnSignal;
        _report = report;
        _current = new RuleVersion(rule);
    }

    public void Load(CompiledRule rule) => _current = new RuleVersion(rule);

    public Verdict Process(Activity item, Workspace space)
    {
        try
        {
            if (Gather(item))
            {
                JudgeReady(space);
            }
        }
        catch (Exception exception)
        {
            _report.Failed(exception);
        }

        return Verdict.Keep;
    }

    private static Activity? LocalRootOf(Activity span)
    {
        while (span.Parent is { } parent)
        {
            span = parent;
        }

        // A local parent that was given as a context is not linked.
        bool isRoot = span.ParentSpanId == default
            || span.HasRemoteParent
            || span.Kind is ActivityKind.Server or ActivityKind.Consumer;
        return isRoot ? span : null;
    }

    /// <summary>One trace may enter the process several times at once, and each visit is judged apart.</summary>
    private static UInt128 KeyOf(ActivityTraceId trace, ActivitySpanId root)
    {
        Span<byte> bytes = stackalloc byte[OtlpIds.TraceLength + OtlpIds.SpanLength];
        trace.CopyTo(bytes[..OtlpIds.TraceLength]);
        root.CopyTo(bytes[OtlpIds.TraceLength..]);
        return BinaryPrimitives.ReadUInt128BigEndian(bytes) ^ BitConverter.ToUInt64(bytes[OtlpIds.TraceLength..]);
    }

    private static SpanData Slim(Activity span, KeySelection keys)
    {
        var slim = new SpanData
        {
            Name = span.DisplayName,
            TraceId = new byte[OtlpIds.TraceLength],
            SpanId = new byte[OtlpIds.SpanLength],
        };
        span.TraceId.CopyTo(slim.TraceId);
        span.SpanId.CopyTo(slim.SpanId);
        foreach ((string key, object? tag) in span.EnumerateTagObjects())
        {
            if (keys.Contains(key) && slim.Attributes.IndexOf(key) < 0)
            {
                slim.Attributes.Append(key, TagValues.ToValue(tag));
            }
        }

        return slim;
    }

    /// <summary>Keeps a span, and says whether a trace is now ready to be judged.</summary>
    private bool Gather(Activity span)
    {
        Activity? root = LocalRootOf(span);
        if (root is { IsStopped: true } && root != span)
        {
            return false;
        }

        UInt128 key = KeyOf(span.TraceId, root?.SpanId ?? default);
        UInt128 unlinked = KeyOf(span.TraceId, root: default);
        lock (_gate)
        {
            RuleVersion version = _versions.GetValueOrDefault(key) ?? _versions.GetValueOrDefault(unlinked) ?? _current;
            SpanData slim = Slim(span, version.Keys);
            _versions[key] = version;
            _gatherer.Add(key, slim);
            if (root == span)
            {
                Complete(key, unlinked);
            }

            return _ready.Count > 0;
        }
    }

    private void Complete(UInt128 key, UInt128 unlinked)
    {
        if (_gatherer.Take(key) is not { } trace)
        {
            return;
        }

        if (_gatherer.Take(unlinked) is { } rest)
        {
            _versions.Remove(unlinked, out RuleVersion? version);
            trace.Spans.AddRange(rest.Spans);
            trace.Gaps |= rest.Gaps | (version == _versions[key] ? TraceGaps.None : TraceGaps.LostInput);
        }

        HandOver(trace);
    }

    private void HandOver(GatheredTrace trace)
    {
        _versions.Remove(trace.Id, out RuleVersion? version);
        _ready.Enqueue((trace, version!));
    }

    // Outside the lock, since the callback is the application's.
    private void JudgeReady(Workspace space)
    {
        while (TakeReady() is var (trace, version))
        {
            try
            {
                Judge(trace, version.Rule, space.Context);
            }
            catch (Exception exception)
            {
                _report.Failed(exception);
            }
            finally
            {
                trace.Spans.Clear();
                space.EndRun();
            }
        }
    }

    private (GatheredTrace Trace, RuleVersion Version)? TakeReady()
    {
        lock (_gate)
        {
            return _ready.Count > 0 ? _ready.Dequeue() : null;
        }
    }

    private void Judge(GatheredTrace trace, CompiledRule rule, Context context)
    {
        _report.Counters.Evaluated.Increment();
        context.Trace = trace.Spans;
        bool isSignal = rule.Predicate(context);
        if (context.ErrorCount > 0)
        {
            _report.Failed(context.Errors[0]);
        }

        if (!isSignal)
        {
            return;
        }

        _report.Counters.Matched.Increment();
        if (_onSignal is not null)
        {
            // Only the evaluator finds the causes.
            rule.Evaluator(context);
            var id = ActivityTraceId.CreateFromBytes(trace.Spans[0].TraceId);
            SpanData[] causes = [.. context.Scratch<TraceScan>().Causes];
            _onSignal(new TraceSignal(_report.Name, id, causes, trace.Gaps != TraceGaps.None));
        }
    }

    private sealed class RuleVersion(CompiledRule rule)
    {
        public CompiledRule Rule => rule;

        public KeySelection Keys { get; } = new(rule.Reads, BeTraceSpans.AttributesRoot);
    }
}
