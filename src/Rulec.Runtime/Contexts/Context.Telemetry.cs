using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec;

// Each item is made, empty, when it is first wanted: a rule never meets null, and other dialects pay nothing.
public sealed partial class Context
{
    private ResourceData? _resource;
    private ScopeData? _scope;
    private LogData? _log;
    private SpanData? _span;
    private SpanEventData? _spanEvent;
    private MetricData? _metric;
    private DataPointData? _dataPoint;

    /// <summary>What produced the current item.</summary>
    public ResourceData Resource
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _resource is not null && Branch.IsLikely ? _resource : Make(out _resource, Signal.None);
        set => _resource = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The library that recorded the current item.</summary>
    public ScopeData Scope
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _scope is not null && Branch.IsLikely ? _scope : Make(out _scope, Signal.None);
        set => _scope = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The current log record.</summary>
    public LogData Log
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _log is not null && Branch.IsLikely ? _log : Make(out _log, Signal.Logs);
        set => _log = Hold(value, Signal.Logs);
    }

    /// <summary>The current span.</summary>
    public SpanData Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _span is not null && Branch.IsLikely ? _span : Make(out _span, Signal.Traces);
        set => _span = Hold(value, Signal.Traces);
    }

    /// <summary>The current event of <see cref="Span"/>.</summary>
    public SpanEventData SpanEvent
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _spanEvent is not null && Branch.IsLikely ? _spanEvent : Make(out _spanEvent, Signal.None);
        set => _spanEvent = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The current metric.</summary>
    public MetricData Metric
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _metric is not null && Branch.IsLikely ? _metric : Make(out _metric, Signal.Metrics);
        set => _metric = Hold(value, Signal.Metrics);
    }

    /// <summary>The current data point of <see cref="Metric"/>.</summary>
    public DataPointData DataPoint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _dataPoint is not null && Branch.IsLikely ? _dataPoint : Make(out _dataPoint, Signal.None);
        set => _dataPoint = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>Lets go of the items, which their request is going to use again.</summary>
    internal void ForgetItems()
    {
        (_resource, _scope, _log, _span) = (null, null, null, null);
        (_spanEvent, _metric, _dataPoint) = (null, null, null);
        _itemSignal = Signal.None;
    }
}
