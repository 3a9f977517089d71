using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>
/// Shares out a request among numbered destinations, puts each share on the context in turn, and joins what is left of
/// them. A share that is never entered is dropped. An item without a request goes whole to one destination.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Router
{
    private readonly Context _context;
    private readonly HashSet<object> _marked = new(ReferenceEqualityComparer.Instance);
    private readonly List<List<ResourceData>> _shares = [];
    private readonly List<ResourceData> _results = [];
    private int? _destinationOfItem;
    private bool _isItemDelivered;

    private Router(Context context) => _context = context;

    /// <summary>Whether anything has no destination yet.</summary>
    public bool HasRest => _context.Request is { } request
        ? request.Resources.Count > 0
        : _destinationOfItem is null && !_context.IsDropped;

    /// <param name="context">Holds the request or the item.</param>
    /// <param name="depth">How many routers the data is passing through already.</param>
    public static Router Start(Context context, int depth)
    {
        List<Router> routers = context.Scratch<Routers>().ByDepth;
        while (routers.Count <= depth)
        {
            routers.Add(new Router(context));
        }

        // A run that failed did not finish.
        routers[depth].Reset();
        return routers[depth];
    }

    /// <summary>Notes the current item of a level, for <see cref="SendMarked"/>.</summary>
    public void Mark(ItemLevel level) => _marked.Add(level switch
    {
        ItemLevel.Resource => _context.Resource,
        ItemLevel.Scope => _context.Scope,
        ItemLevel.Log => _context.Log,
        ItemLevel.Span => _context.Span,
        ItemLevel.Metric => _context.Metric,
        _ => (object)_context.DataPoint,
    });

    public void SendMarked(ItemLevel level, int destination, ErrorSink errors)
    {
        if (_marked.Count == 0)
        {
            return;
        }

        if (_context.Request is { } request)
        {
            Move(request.Resources, ShareOf(destination), SplitResource);
        }
        else if (level == ItemLevel.DataPoint && _marked.Count < _context.Metric.DataPoints.Count)
        {
            errors.Fail("the points of one metric can take different routes only in a request");
        }
        else
        {
            _destinationOfItem = destination;
        }

        _marked.Clear();
    }

    public void SendRest(int destination)
    {
        _destinationOfItem ??= destination;
        if (_context.Request is { } request)
        {
            ShareOf(destination).AddRange(request.Resources);
            request.Resources.Clear();
        }
    }

    /// <summary>Puts a share on the context, and says whether it holds anything.</summary>
    public bool Enter(int destination)
    {
        if (_context.Request is not { } request)
        {
            _isItemDelivered |= _destinationOfItem == destination;
            return _destinationOfItem == destination;
        }

        _results.AddRange(request.Resources);
        request.Resources.Clear();
        request.Resources.AddRange(ShareOf(destination));
        return request.Resources.Count > 0;
    }

    public void Finish()
    {
        if (_context.Request is { } request)
        {
            request.Resources.InsertRange(0, _results);
            _context.IsDropped = request.Resources.Count == 0;
        }
        else
        {
            _context.IsDropped |= !_isItemDelivered;
        }

        Reset();
    }

    private void Reset()
    {
        _marked.Clear();
        _results.Clear();
        _shares.ForEach(static share => share.Clear());
        (_destinationOfItem, _isItemDelivered) = (null, false);
    }

    private List<ResourceData> ShareOf(int destination)
    {
        while (_shares.Count <= destination)
        {
            _shares.Add([]);
        }

        return _shares[destination];
    }

    /// <summary>Moves the marked siblings, and the marked parts of the others. One left empty goes.</summary>
    private void Move<T>(List<T> source, List<T> target, Func<T, (T? Taken, bool IsEmptied)>? split = null)
        where T : class
    {
        source.RemoveAll(item =>
        {
            (T? taken, bool isEmptied) = _marked.Contains(item) ? (item, true) : split?.Invoke(item) ?? default;
            if (taken is not null)
            {
                target.Add(taken);
            }

            return isEmptied;
        });
    }

    private (ResourceData?, bool) SplitResource(ResourceData resource)
    {
        List<ScopeData> scopes = [];
        Move(resource.Scopes, scopes, SplitScope);
        if (scopes.Count == 0)
        {
            return default;
        }

        ResourceData shell = Shells.Of(resource);
        shell.Scopes.AddRange(scopes);
        return (shell, resource.Scopes.Count == 0);
    }

    private (ScopeData?, bool) SplitScope(ScopeData scope)
    {
        ScopeData shell = Shells.Of(scope);
        Move(scope.Logs, shell.Logs);
        Move(scope.Spans, shell.Spans);
        Move(scope.Metrics, shell.Metrics, SplitMetric);
        return IsEmpty(shell) ? default : (shell, IsEmpty(scope));

        static bool IsEmpty(ScopeData scope) => scope is { Logs: [], Spans: [], Metrics: [] };
    }

    private (MetricData?, bool) SplitMetric(MetricData metric)
    {
        if (!metric.DataPoints.Exists(_marked.Contains))
        {
            return default;
        }

        MetricData shell = Shells.Of(metric);
        Move(metric.DataPoints, shell.DataPoints);
        return (shell, metric.DataPoints.Count == 0);
    }

    private sealed class Routers : IScratch<Context, Routers>
    {
        public List<Router> ByDepth { get; } = [];

        public static Routers Create(Context owner) => new();
    }
}
