using System.Runtime.CompilerServices;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec;

public sealed partial class Context
{
    private Signal _itemSignal;

    /// <summary>Whether the last run of a Collector file filtered out the item, or all of the request.</summary>
    public bool IsDropped { get; internal set; }

    /// <summary>The request whose items are walked, or null if the context holds one item alone.</summary>
    internal OtlpRequest? Request { get; set; }

    /// <summary>That of the request or, without one, of the log record, span or metric that was set last.</summary>
    internal Signal Signal => Request?.Signal ?? _itemSignal;

    internal ItemWalk Walk => field ??= new ItemWalk(this);

    /// <summary>Starts a walk over the items of a request.</summary>
    internal ItemWalk WalkOver(OtlpRequest request, ItemLevel level)
    {
        Request = request;
        return ItemWalk.Start(this, level);
    }

    private T Hold<T>(T value, Signal signal)
    {
        ArgumentNullException.ThrowIfNull(value);
        _itemSignal = signal;
        return value;
    }

    // An item that is only made because something read it does not displace one that was set.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Make<T>(out T? item, Signal signal)
        where T : new() => item = Hold(new T(), _itemSignal == Signal.None ? signal : _itemSignal);
}
