using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec;

// Each item is made, empty, when it is first wanted: a rule never meets null, and other dialects pay nothing.
public sealed partial class Context
{
    /// <summary>What produced the current item.</summary>
    public ResourceData Resource
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.None);
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The library that recorded the current item.</summary>
    public ScopeData Scope
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.None);
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The current log record.</summary>
    public LogData Log
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.Logs);
        set => field = Hold(value, Signal.Logs);
    }

    /// <summary>The current span.</summary>
    public SpanData Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.Traces);
        set => field = Hold(value, Signal.Traces);
    }

    /// <summary>The current event of <see cref="Span"/>.</summary>
    public SpanEventData SpanEvent
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.None);
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The current metric.</summary>
    public MetricData Metric
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.Metrics);
        set => field = Hold(value, Signal.Metrics);
    }

    /// <summary>The current data point of <see cref="Metric"/>.</summary>
    public DataPointData DataPoint
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field is not null && Branch.IsLikely ? field : Make(out field, Signal.None);
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }
}
