using System.Diagnostics;

namespace Rulec.Services.Spans;

/// <summary>
/// Drops a span by clearing its Recorded flag, for which exporters pass over it, and sets the flag again once every
/// processor has seen it. Work that outlives the span takes its sampling decision from that flag.
/// </summary>
internal sealed class DroppedSpans : IDisposable
{
    private const string WasRecorded = "Rulec.WasRecorded";

    private readonly Lock _gate = new();
    private volatile ActivityListener? _listener;

    /// <summary>Drops a span that is being stopped, and lets its descendants go on.</summary>
    public static void Drop(Activity span)
    {
        if (span.Recorded)
        {
            span.SetCustomProperty(WasRecorded, WasRecorded);
            DropForGood(span);
        }
    }

    public static void DropForGood(Activity span) => span.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;

    /// <summary>
    /// Listeners are called in the order that they were added. So one that is added when the first span starts follows
    /// the SDK's, and with it every processor. It samples nothing, and adds no source to those that are listened to.
    /// </summary>
    public void Listen()
    {
        if (_listener is not null)
        {
            return;
        }

        lock (_gate)
        {
            if (_listener is null)
            {
                var listener = new ActivityListener
                {
                    ShouldListenTo = source => source.HasListeners(),
                    ActivityStopped = Restore,
                };
                ActivitySource.AddActivityListener(listener);
                _listener = listener;
            }
        }
    }

    public void Dispose() => _listener?.Dispose();

    private static void Restore(Activity span)
    {
        if (!span.Recorded && span.GetCustomProperty(WasRecorded) is not null)
        {
            span.ActivityTraceFlags |= ActivityTraceFlags.Recorded;
        }
    }
}
