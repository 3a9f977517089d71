using OpenTelemetry;

namespace Rulec.Services.Pipeline;

/// <summary>A processor that leaves items alone, and tells whether the SDK has put it behind a gate.</summary>
internal sealed class Probe<TItem> : BaseProcessor<TItem>
{
    private volatile bool _wasFlushed;

    public bool IsBehind(CompositeProcessor<TItem> gate)
    {
        _wasFlushed = false;
        gate.ForceFlush(timeoutMilliseconds: 0);
        return _wasFlushed;
    }

    protected override bool OnForceFlush(int timeoutMilliseconds) => _wasFlushed = true;
}
