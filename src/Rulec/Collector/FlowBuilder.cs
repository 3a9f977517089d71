using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Collector;
using Rulec.Runtime.Otlp;
using Rulec.Syntax;

namespace Rulec.Collector;

/// <summary>
/// Builds the way of a request through pipelines and connectors. Where the Collector sends copies several ways, one
/// result can show only one: this takes the first that leads to the goal or, without a goal, to any work.
/// </summary>
/// <param name="graph">The pipelines, which have no cycle.</param>
/// <param name="steps">What each processor does with each signal.</param>
/// <param name="goal">The pipeline whose output is wanted, if one was chosen.</param>
/// <param name="diagnostics">Where to say what is skipped.</param>
internal sealed class FlowBuilder(
    PipelineGraph graph,
    IReadOnlyDictionary<string, Dictionary<Signal, Step>> steps,
    ServicePipeline? goal,
    DiagnosticBag diagnostics)
{
    // A pipeline is built once for each way to it, and a few connectors can make very many ways.
    private const int MaxVisits = 200;

    private readonly HashSet<ServicePipeline> _running = [];
    private int _visits;

    public Dictionary<Signal, Node> Build()
    {
        IEnumerable<ServicePipeline> starts = goal is not null && graph.IsEntrance(goal)
            ? [goal]
            : graph.Pipelines.Where(Leads).OrderByDescending(graph.IsEntrance);
        var flows = starts
            .Where(start => start.Signal != Signal.None)
            .DistinctBy(start => start.Signal)
            .ToDictionary(start => start.Signal, start => Follow(start, depth: 0));
        foreach (ServicePipeline pipeline in graph.Pipelines.Where(IsMissed))
        {
            WarnOfSkipping(pipeline);
        }

        return flows;
    }

    private static Call Ask(Node router, string method, params Node[] operands) =>
        Call.To(typeof(Router), method, [router, .. operands]);

    // if (router.HasRest) { foreach (item) { if (test) router.Mark() } router.SendMarked(destination) }
    private static Conditional Send(Node router, Route route, int destination)
    {
        Node level = Constant.Of(route.Test.Context);
        Node mark = Stage.Transform(route.Test with { Statements = [Ask(router, nameof(Router.Mark), level)] });
        Node send = Ask(router, nameof(Router.SendMarked), level, Constant.Of(destination));
        return Conditional.If(Ask(router, nameof(Router.HasRest)), Block.Statements(mark, send));
    }

    private bool Leads(ServicePipeline pipeline) =>
        goal is null ? graph.HasWork(pipeline) : pipeline == goal || graph.DownstreamOf(pipeline).Contains(goal);

    private bool IsMissed(ServicePipeline pipeline) =>
        !_running.Contains(pipeline) && (goal is null ? pipeline.Processors.Count > 0 : Leads(pipeline));

    private void WarnOfSkipping(ServicePipeline pipeline)
    {
        string skipped = $"the pipeline '{pipeline.Name}' is skipped";
        if (pipeline.Signal == Signal.None)
        {
            diagnostics.Warning(DiagnosticCode.NotSupported, pipeline.Span, $"{skipped}: profiles are not supported");
            return;
        }

        diagnostics.Warning(
            DiagnosticCode.SurprisingMeaning,
            pipeline.Span,
            $"{skipped}: the result shows one copy of the data, and that goes another way",
            "choose a pipeline with --pipeline, or CompileOptions.Pipeline");
    }

    private Node Follow(ServicePipeline pipeline, int depth)
    {
        _running.Add(pipeline);
        if (++_visits > MaxVisits)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, pipeline.Span, "the connectors make too many ways");
            return Constant.Nothing;
        }

        IEnumerable<Node> own = pipeline.Processors.Select(name => steps[name][pipeline.Signal].Body);
        Node onward = pipeline == goal ? Constant.Nothing : Export(pipeline, depth);
        return Block.Statements([.. own.Append(onward).Where(step => step is not Constant)]);
    }

    private Node Export(ServicePipeline sender, int depth)
    {
        string[] connectors = [.. sender.Exporters.Where(name => graph.IsFollowed(name))];
        string? connector = Array.Find(connectors, name => graph.FedBy(name, sender).Any(Leads))
            ?? (connectors.Length == sender.Exporters.Count ? connectors.FirstOrDefault() : null);
        if (connector is null)
        {
            return Constant.Nothing;
        }

        ServicePipeline[] receivers = [.. graph.FedBy(connector, sender)];
        if (graph.TableOf(connector) is { } table)
        {
            Node start = Call.To(typeof(Router), nameof(Router.Start), Constant.Of(depth));
            return Variable.Let("router", start, router => Divide(router, table, sender.Signal, receivers, depth + 1));
        }

        return Array.Find(receivers, Leads) is { } next ? Follow(next, depth) : Constant.Nothing;
    }

    private Node Divide(Node router, RoutingTable table, Signal signal, ServicePipeline[] receivers, int depth)
    {
        // Two more destinations follow the receivers: one for what goes on as it is, and one for what is dropped.
        (int unchanged, int dropped) = (receivers.Length, receivers.Length + 1);
        int DestinationOf(IReadOnlyList<Excerpt> names) => names
            .Select(name => Array.FindIndex(receivers, receiver => receiver.Name == name.Text))
            .FirstOrDefault(
                index => index >= 0 && Leads(receivers[index]), goal is null && names.Count > 0 ? unchanged : dropped);

        (Route Route, int Destination)[] routes =
        [
            .. from route in table.Routes
               let destination = DestinationOf(route.Pipelines)
               where ItemWalk.IsPartOf(route.Test.Context, signal)
               where !route.Copies || (goal is not null && destination != dropped)
               select (route, destination),
        ];
        int rest = DestinationOf(table.Defaults);
        IEnumerable<Node> deliveries =
            from destination in routes.Select(route => route.Destination).Append(rest).Distinct()
            where destination != dropped
            select Conditional.If(
                Ask(router, nameof(Router.Enter), Constant.Of(destination)),
                destination == unchanged ? Constant.Nothing : Follow(receivers[destination], depth));
        return Block.Statements(
        [
            .. routes.Select(route => Send(router, route.Route, route.Destination)),
            Ask(router, nameof(Router.SendRest), Constant.Of(rest)),
            .. deliveries,
            Ask(router, nameof(Router.Finish)),
        ]);
    }
}
