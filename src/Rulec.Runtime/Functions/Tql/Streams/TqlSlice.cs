using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Streams;

namespace Rulec.Runtime.Functions.Tql.Streams;

/// <summary>The state of <c>tail</c>, <c>reverse</c> and a <c>slice</c> that counts from the end.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlSlice
{
    private readonly Queue<HeldEvent> _held = [];
    private readonly Stage _stage;
    private readonly long _begin;
    private readonly long _end;
    private readonly long _stride;
    private long _count;

    private TqlSlice(Stage stage, long begin, long end, long stride)
    {
        (_stage, _begin, _end, _stride) = (stage, begin, end, stride);
        stage.Release = Release;
    }

    /// <summary>
    /// A negative bound counts from the end. A negative stride goes backwards through the same range.
    /// </summary>
    public static TqlSlice Create(Stage stage, long begin, long end, long stride) => new(stage, begin, end, stride);

    public void Hold(Context context)
    {
        long number = _count++;
        bool isOutside = _begin >= 0 && (number < _begin || (_end >= 0 && number >= _end));
        if (isOutside)
        {
            return;
        }

        if (_begin < 0 && _held.Count + _begin == 0)
        {
            _stage.Free(_held.Dequeue().Size);
        }

        if (_stage.TryHold(context, extraBytes: 0, out HeldEvent held))
        {
            _held.Enqueue(held);
        }
    }

    private IEnumerable<HeldEvent> Release()
    {
        long first = _begin < 0 ? _count - _held.Count : _begin;
        long end = _end < 0 ? _count + _end : _end;
        long length = end <= first ? 0 : Math.Min(end - first, _held.Count);
        HeldEvent[] events = [.. _held];
        _held.Clear();
        if (_stride < 0)
        {
            Array.Reverse(events, 0, (int)length);
        }

        for (int index = 0; index < events.Length; index++)
        {
            (HeldEvent next, events[index]) = (events[index], default);
            if (index < length && index % _stride == 0)
            {
                yield return next;
            }
            else
            {
                _stage.Free(next.Size);
            }
        }
    }
}
