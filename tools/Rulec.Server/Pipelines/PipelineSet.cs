using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Server.Exporting;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;
using Rulec.Syntax;

namespace Rulec.Server.Pipelines;

/// <summary>The compiled pipelines of one version of the file. An edit replaces the whole set at once.</summary>
internal sealed class PipelineSet
{
    private readonly ServerFile _file;
    private readonly IReadOnlyDictionary<string, Exporter> _exporters;
    private readonly Metrics _metrics;
    private readonly Log _log;
    private readonly Dictionary<ServicePipeline, RunningPipeline> _built = [];
    private readonly Dictionary<(string Receiver, Signal Signal), FanOut> _entrances;

    /// <exception cref="StartException">A pipeline cannot be joined to the exporters.</exception>
    public PipelineSet(
        ServerFile file, IReadOnlyDictionary<string, Exporter> exporters, string? signalsTo, Metrics metrics, Log log)
    {
        (_file, _exporters, _metrics, _log) = (file, exporters, metrics, log);
        _entrances = file.Pipelines
            .SelectMany(pipeline => pipeline.Receivers.Distinct(), (pipeline, receiver) => (receiver, pipeline))
            .GroupBy(pair => (pair.receiver, pair.pipeline.Signal), pair => pair.pipeline)
            .ToDictionary(entrance => entrance.Key, Join);
        ForSignals = signalsTo is null ? null : FindLogsTarget(signalsTo);
        file.Report();
    }

    /// <summary>What takes the judge's signals as logs, if anything does.</summary>
    public IConsumer? ForSignals { get; }

    /// <summary>The pipelines that a receiver feeds with a signal, or null if it feeds none.</summary>
    public FanOut? Find(string receiver, Signal signal) => _entrances.GetValueOrDefault((receiver, signal));

    private RunningPipeline FindLogsTarget(string name)
    {
        RunningPipeline? target = _file.Translator.Find(name) is { Signal: Signal.Logs } pipeline ? Build(pipeline)
            : _exporters.TryGetValue(name, out Exporter? exporter) && exporter.Takes(Signal.Logs)
                ? new RunningPipeline(CreatePool(Signal.Logs, []), [], [exporter], new FanOut([]))
            : null;
        return target is { Delivers: true }
            ? target
            : throw new StartException($"--signals-to names '{name}', which is no pipeline or exporter of logs");
    }

    private FanOut Join(IEnumerable<ServicePipeline> pipelines) => new(pipelines.Select(Build));

    private RunningPipeline Build(ServicePipeline pipeline)
    {
        if (_built.TryGetValue(pipeline, out RunningPipeline? built))
        {
            return built;
        }

        CountedRule[] processors =
        [
            .. from name in pipeline.Processors
               select Compile(name, pipeline, _file.Translator.BodyOf(name, pipeline.Signal), Family.Dropped),
        ];
        ILookup<bool, string> ends = pipeline.Exporters.Distinct().ToLookup(_file.Translator.Graph.IsFollowed);
        return _built[pipeline] = new RunningPipeline(
            CreatePool(pipeline.Signal, processors),
            processors,
            [.. ends[false].Select(name => FindExporter(name, pipeline)).OfType<Exporter>()],
            new FanOut(ends[true].Select(name => Connect(name, pipeline))));
    }

    private Exporter? FindExporter(string name, ServicePipeline pipeline)
    {
        string? problem = !_exporters.TryGetValue(name, out Exporter? exporter) ? "is new, and needs a restart"
            : exporter.Takes(pipeline.Signal) ? null
            : "has no endpoint for this pipeline";
        if (problem is not null)
        {
            _file.Settings.Diagnostics.Error(
                DiagnosticCode.InvalidOption, pipeline.Span, $"the exporter '{name}' {problem}");
        }

        return exporter;
    }

    private IConsumer Connect(string connector, ServicePipeline sender)
    {
        ServicePipeline[] receivers = [.. _file.Translator.Graph.FedBy(connector, sender)];
        if (_file.Translator.Graph.TableOf(connector) is not { } table)
        {
            return Join(receivers);
        }

        RunningRoute[] routes =
        [
            .. from entry in table.Routes.Index()
               where ItemWalk.IsPartOf(entry.Item.Test.Context, sender.Signal)
               let marker = RoutingConnector.MarkerOf(entry.Item)
               let rule = Compile($"{connector}#{entry.Index + 1}", sender, marker, Family.Matched)
               select new RunningRoute(entry.Item, rule, JoinNamed(entry.Item.Pipelines)),
        ];
        return new RoutingConnector(
            CreatePool(sender.Signal, routes.Select(route => route.Marker)),
            routes,
            table.Defaults.Count == 0 ? null : JoinNamed(table.Defaults));

        FanOut JoinNamed(IReadOnlyList<Excerpt> names) =>
            Join(receivers.Where(receiver => names.Any(name => name.Text == receiver.Name)));
    }

    private CountedRule Compile(string name, ServicePipeline pipeline, Node body, Family result) =>
        new(name, pipeline.Name, _file.Compile(body), result, _metrics, _log);

    private WorkspacePool CreatePool(Signal signal, IEnumerable<CountedRule> rules) => new(
        OtlpService.All.Single(service => service.Signal == signal),
        [.. rules.SelectMany(rule => rule.Paths)],
        _file.Settings.Compilation.Options.Limits);
}
