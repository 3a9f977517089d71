using Microsoft.Extensions.Primitives;
using Rulec.Collector;
using Rulec.Model;
using Rulec.Runtime.Functions.Collector;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Telemetry;

namespace Rulec.Server.Pipelines;

/// <summary>A route of the table, the rule that marks its items, and the pipelines that get them.</summary>
internal sealed record RunningRoute(Route Route, CountedRule Marker, FanOut Target);

/// <summary>The <c>routing</c> connector, as one pipeline feeds it.</summary>
/// <param name="workspaces">Where to load requests.</param>
/// <param name="routes">The table.</param>
/// <param name="defaults">Where the rest goes, or null if it is dropped.</param>
internal sealed class RoutingConnector(WorkspacePool workspaces, RunningRoute[] routes, FanOut? defaults) : IConsumer
{
    // Dropping what has no route is what the file asks for, so even an empty table has done its work.
    public bool Delivers => true;

    /// <summary>The rule that marks a route's items on the context's router. That of a header marks them all.</summary>
    public static Node MarkerOf(Route route)
    {
        Node start = Call.To(typeof(Router), nameof(Router.Start), Constant.Of(0));
        return Variable.Let("router", start, router =>
        {
            Node mark = Call.To(typeof(Router), nameof(Router.Mark), router, Constant.Of(route.Test.Context));
            IReadOnlyList<Node> conditions = route.Header is null ? route.Test.Conditions : [];
            return Stage.Transform(route.Test with { Conditions = conditions, Statements = [mark] });
        });
    }

    public void Consume(ReadOnlySpan<byte> bytes, Journey journey)
    {
        using Workspace workspace = workspaces.Load(bytes, journey.Encoding);
        OtlpRequest request = workspace.Request;
        Router router = Router.Start(workspace.Context, depth: 0);

        // No share goes on until every route has run, since an error that propagates fails them all.
        List<(FanOut Target, Payload Share)> shares = [];
        try
        {
            foreach (RunningRoute route in routes.Where(each => Admits(each.Route.Header, journey)))
            {
                if (!route.Marker.TryRun(workspace, workspace.CountItems(), journey))
                {
                    return;
                }

                if (TakeShare(workspace, router, route) is { } share)
                {
                    shares.Add((route.Target, share));
                }
            }

            shares.ForEach(each => each.Target.Consume(each.Share.Span, journey));
            if (request.Resources.Count > 0)
            {
                defaults?.Consume(request.Encode(journey.Encoding), journey);
            }
        }
        finally
        {
            shares.ForEach(each => each.Share.Dispose());
        }
    }

    private static bool Admits(HeaderTest? test, Journey journey) =>
        test is null || (journey.Headers?[test.Name] ?? StringValues.Empty).Contains(test.Value) != test.IsNegated;

    /// <summary>The marked items, if there are any. Unless the route copies, they leave the request.</summary>
    private static Payload? TakeShare(Workspace workspace, Router router, RunningRoute route)
    {
        (OtlpRequest request, Context context) = (workspace.Request, workspace.Context);
        (OtlpEncoding encoding, Signal signal) = (request.ReadFrom, request.Signal);
        using Payload? whole = route.Route.Copies ? Payload.Copy(request.Encode(encoding)) : null;

        context.Request = request;
        router.SendMarked(route.Route.Test.Context, destination: 0, new ErrorSink(context));
        Payload? share = router.Enter(destination: 0) ? Payload.Copy(request.Encode(encoding)) : null;
        route.Marker.Result.Add(workspace.CountItems());
        request.Resources.Clear();
        router.Finish();
        context.Request = null;

        if (whole is not null && share is not null)
        {
            request.Load(whole.Span, encoding, signal);
        }

        return share;
    }
}
