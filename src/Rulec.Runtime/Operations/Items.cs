using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Runtime.Operations;

/// <summary>Reads the telemetry that a context holds.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Items
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ResourceData Resource(Context context) => context.Resource;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScopeData Scope(Context context) => context.Scope;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LogData Log(Context context) => context.Log;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpanData Span(Context context) => context.Span;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpanEventData SpanEvent(Context context) => context.SpanEvent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MetricData Metric(Context context) => context.Metric;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DataPointData DataPoint(Context context) => context.DataPoint;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ValueMap Cache(Context context) => context.Cache;
}
