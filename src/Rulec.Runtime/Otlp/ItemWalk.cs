using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// Puts each item of one level on a context in turn. The items are those of the context's request or, if it has
/// none, the one that it holds. A context has one walk, which is used again and again, so walks do not nest.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ItemWalk
{
    // The tiers of a request. The items are log records, spans or metrics, and their parts are events or data points.
    private const int Resources = 0;
    private const int Scopes = 1;
    private const int Items = 2;
    private const int Parts = 3;

    private readonly Context _context;
    private readonly int[] _positions = new int[Parts + 1];

    // The positions among their siblings, in order, of the items that are to go.
    private readonly List<int> _removed = [];
    private Signal _signal;
    private int _deepest;
    private int _tier = -1;

    // A service runs every pass on one item, which needs none of the above.
    private bool _isSingle;
    private bool _isSinglePending;

    internal ItemWalk(Context context) => _context = context;

    /// <summary>Called as the walk leaves each item.</summary>
    internal Action? Leaving { get; set; }

    /// <summary>Which item the walk is on, such as "resource 1, scope 2, log record 3".</summary>
    internal string Position => string.Join(
        ", ",
        Enumerable.Range(0, _tier + 1).Select(
            tier => string.Create(CultureInfo.InvariantCulture, $"{NameOf(tier)} {_positions[tier] + 1}")));

    /// <summary>The item that the walk is on, or null once it has ended.</summary>
    internal IMessage? Current => (_tier, _signal) switch
    {
        (Resources, _) => _context.Resource,
        (Scopes, _) => _context.Scope,
        (Items, Signal.Logs) => _context.Log,
        (Items, Signal.Traces) => _context.Span,
        (Items, _) => _context.Metric,
        (Parts, Signal.Traces) => _context.SpanEvent,
        (Parts, _) => _context.DataPoint,
        _ => null,
    };

    /// <summary>Whether <see cref="Remove"/> has been called for the current item.</summary>
    internal bool IsRemoving => _removed is [.., int last] && last == _positions[_deepest];

    /// <summary>Starts before the first item. There are none if the level belongs to another signal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ItemWalk Start(Context context, ItemLevel level)
    {
        ItemWalk walk = context.Walk;
        walk._isSingle = context.Request is null && level is not (ItemLevel.SpanEvent or ItemLevel.DataPoint);
        if (walk._isSingle)
        {
            walk._isSinglePending = !context.IsDropped && IsPartOf(level, context.Signal);
        }
        else
        {
            walk.Rewind(level);
        }

        return walk;
    }

    /// <summary>Goes to the next item, with an empty cache. Items that are added meanwhile are met too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (!_isSingle)
        {
            return Advance();
        }

        bool isPending = _isSinglePending;
        _isSinglePending = false;
        if (isPending)
        {
            ClearCache();
        }

        return isPending;
    }

    /// <summary>Removes the current item, once the walk is through with its siblings.</summary>
    public void Remove()
    {
        if (_isSingle)
        {
            _context.IsDropped = true;
        }
        else if (!IsRemoving)
        {
            _removed.Add(_positions[_deepest]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsPartOf(ItemLevel level, Signal signal) => level switch
    {
        ItemLevel.Log => signal == Signal.Logs,
        ItemLevel.Span or ItemLevel.SpanEvent => signal == Signal.Traces,
        ItemLevel.Metric or ItemLevel.DataPoint => signal == Signal.Metrics,
        _ => true,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClearCache()
    {
        if (_context.Cache is { Count: > 0 } cache)
        {
            cache.Clear();
        }
    }

    private void Rewind(ItemLevel level)
    {
        _signal = _context.Signal;
        _removed.Clear();
        _positions[Resources] = -1;
        _tier = IsPartOf(level, _signal) ? Resources : -1;
        _deepest = level switch
        {
            ItemLevel.Resource => Resources,
            ItemLevel.Scope => Scopes,
            ItemLevel.SpanEvent or ItemLevel.DataPoint => Parts,
            _ => Items,
        };
    }

    private bool Advance()
    {
        if (_tier == _deepest && _positions[_tier] >= 0)
        {
            Leaving?.Invoke();
        }

        while (_tier >= Resources)
        {
            if (!TryEnter(++_positions[_tier]))
            {
                Sweep();
                _tier--;
            }
            else if (_tier < _deepest)
            {
                _positions[++_tier] = -1;
            }
            else
            {
                ClearCache();
                return true;
            }
        }

        return false;
    }

    private bool TryEnter(int index)
    {
        Context context = _context;
        if (context.Request is null && _tier < Parts)
        {
            return index == 0 && !context.IsDropped;
        }

        switch (_tier, _signal)
        {
            case (Resources, _) when index < context.Request!.Resources.Count:
                context.Resource = context.Request.Resources[index];
                return true;
            case (Scopes, _) when index < context.Resource.Scopes.Count:
                context.Scope = context.Resource.Scopes[index];
                return true;
            case (Items, Signal.Logs) when index < context.Scope.Logs.Count:
                context.Log = context.Scope.Logs[index];
                return true;
            case (Items, Signal.Traces) when index < context.Scope.Spans.Count:
                context.Span = context.Scope.Spans[index];
                return true;
            case (Items, Signal.Metrics) when index < context.Scope.Metrics.Count:
                context.Metric = context.Scope.Metrics[index];
                return true;
            case (Parts, Signal.Traces) when index < context.Span.Events.Count:
                context.SpanEvent = context.Span.Events[index];
                context.SpanEvent.Index = index;
                return true;
            case (Parts, Signal.Metrics) when index < context.Metric.DataPoints.Count:
                context.DataPoint = context.Metric.DataPoints[index];
                return true;
            default:
                return false;
        }
    }

    private void Sweep()
    {
        if (_removed.Count == 0)
        {
            return;
        }

        _ = (_tier, _signal) switch
        {
            (Resources, _) => Sweep(_context.Request!.Resources),
            (Scopes, _) => Sweep(_context.Resource.Scopes),
            (Items, Signal.Logs) => Sweep(_context.Scope.Logs),
            (Items, Signal.Traces) => Sweep(_context.Scope.Spans),
            (Items, _) => Sweep(_context.Scope.Metrics),
            (_, Signal.Traces) => Sweep(_context.Span.Events),
            _ => Sweep(_context.Metric.DataPoints),
        };
    }

    // List.RemoveAll would allocate a delegate.
    private int Sweep<T>(List<T> siblings)
        where T : class
    {
        int kept = 0;
        int passed = 0;
        for (int index = 0; index < siblings.Count; index++)
        {
            if (passed < _removed.Count && _removed[passed] == index)
            {
                passed++;
            }
            else
            {
                siblings[kept++] = siblings[index];
            }
        }

        _removed.Clear();
        siblings.RemoveRange(kept, siblings.Count - kept);
        return kept;
    }

    private string NameOf(int tier) => (tier, _signal) switch
    {
        (Resources, _) => "resource",
        (Scopes, _) => "scope",
        (Items, Signal.Logs) => "log record",
        (Items, Signal.Traces) => "span",
        (Items, _) => "metric",
        (_, Signal.Traces) => "event",
        _ => "data point",
    };
}
