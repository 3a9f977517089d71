using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec;

// Each item is made, empty, when it is first wanted: a rule never meets null, and other dialects pay nothing.
public sealed partial class Context
{
    /// <summary>What produced the current item.</summary>
    public ResourceData Resource
    {
        get => field ??= new();
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The library that recorded the current item.</summary>
    public ScopeData Scope
    {
        get => field ??= new();
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The current log record.</summary>
    public LogData Log
    {
        get => field ??= Make<LogData>(Signal.Logs);
        set => field = Hold(value, Signal.Logs);
    }

    /// <summary>The current span.</summary>
    public SpanData Span
    {
        get => field ??= Make<SpanData>(Signal.Traces);
        set => field = Hold(value, Signal.Traces);
    }

    /// <summary>The current event of <see cref="Span"/>.</summary>
    public SpanEventData SpanEvent
    {
        get => field ??= new();
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The current metric.</summary>
    public MetricData Metric
    {
        get => field ??= Make<MetricData>(Signal.Metrics);
        set => field = Hold(value, Signal.Metrics);
    }

    /// <summary>The current data point of <see cref="Metric"/>.</summary>
    public DataPointData DataPoint
    {
        get => field ??= new();
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>Where statements keep values while they run on one item.</summary>
    internal ValueMap Cache => field ??= [];
}
