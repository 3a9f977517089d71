using System.ComponentModel;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Streams;

/// <summary>An event that waits for the end of the input, with about the bytes that it takes.</summary>
internal readonly record struct HeldEvent(ValueMap Fields, ValueMap? Metadata, long Size);

/// <summary>A place in a rule that holds something until the input ends. All that it holds is paid for here.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Stage
{
    private readonly Stages _owner;
    private readonly string _name;

    internal Stage(Stages owner, string name) => (_owner, _name) = (owner, name);

    /// <summary>
    /// Gives the events that go on from here, once the input has ended. A dialect's operator sets it.
    /// </summary>
    internal Func<IEnumerable<HeldEvent>> Release { get; set; } = static () => [];

    /// <summary>Whether something did not fit, so that any result would be wrong.</summary>
    internal bool IsRefused => _owner.Refusal is not null;

    /// <summary>Pays for some bytes. After it has said no, the rule gives no more results.</summary>
    internal bool Reserve(long bytes) => _owner.Reserve(bytes, _name);

    internal void Free(long bytes) => _owner.Free(bytes);

    /// <summary>The size of a value with its parts. Counting stops once the value cannot fit.</summary>
    internal long SizeOf(Value value) => ValueSize.OfItem + ValueSize.Whole(value, _owner.Room);

    /// <summary>Copies the context's event, which its caller may reuse, if it fits with some bytes more.</summary>
    internal bool TryHold(Context context, long extraBytes, out HeldEvent held)
    {
        ValueMap? metadata = context.Metadata.Count > 0 ? context.Metadata : null;
        long size = extraBytes + SizeOf(context.Event) + SizeOf(metadata);
        bool fits = Reserve(size);
        held = fits ? new HeldEvent(context.Event.DeepCopy(), metadata?.DeepCopy(), size) : default;
        return fits;
    }
}
