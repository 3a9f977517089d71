using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Checks all of one configuration when it is made, and then builds what runs on each signal.</summary>
internal sealed class ConfigurationTranslator
{
    private const int MaxJoinedPipelines = 500;

    private readonly SettingsReader _settings;
    private readonly Dictionary<string, Dictionary<Signal, Step>> _steps = [];
    private readonly Dictionary<string, RoutingTable> _tables = [];

    public ConfigurationTranslator(SettingsReader settings, Configuration configuration)
    {
        (_settings, Configuration) = (settings, configuration);
        foreach (YamlEntry processor in configuration.Processors.Where(entry => ProcessorReader.IsKnown(entry.Name)))
        {
            _steps[processor.Name] = ProcessorReader.Read(settings, processor);
        }

        foreach (YamlEntry connector in configuration.Connectors.Where(IsRouting))
        {
            _tables[connector.Name] = new RoutingReader(settings).Read(connector);
        }

        var unapplied = new UnappliedRules(settings);
        foreach (YamlEntry component in configuration.Processors.Concat(configuration.Connectors))
        {
            unapplied.Check(component);
        }

        var reader = new PipelineReader(settings, configuration);
        Graph = new PipelineGraph(reader.Read(), _tables);
        CheckSignals();
        CheckConnectors(reader.IsFragment);

        static bool IsRouting(YamlEntry connector) => ProcessorReader.TypeOf(connector.Name) == "routing";
    }

    public Configuration Configuration { get; }

    public PipelineGraph Graph { get; }

    public bool HasWork => _steps.Count + _tables.Count > 0;

    public ServicePipeline? Find(string? name) => Graph.Pipelines.FirstOrDefault(pipeline => pipeline.Name == name);

    /// <summary>What one processor does with a signal, for a host that joins the pipelines itself.</summary>
    public Node BodyOf(string processor, Signal signal) => _steps[processor][signal].Body;

    public Dictionary<Signal, Node> Build(ServicePipeline? goal) => Graph.Pipelines.Count > 0
        ? new FlowBuilder(Graph, _steps, goal, _settings.Diagnostics).Build()
        : SignalSettings.All.ToDictionary(known => known.Signal, known => AllProcessors(known.Signal));

    private Node AllProcessors(Signal signal) => Block.Statements(
    [
        .. from processor in Configuration.Processors
           let step = _steps.GetValueOrDefault(processor.Name)?[signal]
           where step is { Misfit: null, Body: not Constant }
           select step.Body,
    ]);

    /// <summary>Without pipelines, a processor is for the signals that it fits, and must fit one.</summary>
    private void CheckSignals()
    {
        Signal expected = Graph.Pipelines.Count == 0 ? _settings.Compilation.Options.Signal : Signal.None;
        IEnumerable<Step> inPipelines =
            from pipeline in Graph.Pipelines
            where pipeline.Signal != Signal.None
            from name in pipeline.Processors
            select _steps[name][pipeline.Signal];
        IEnumerable<Step> others = expected != Signal.None
            ? _steps.Values.Select(steps => steps[expected])
            : _steps.Values.Where(steps => steps.Values.All(step => step.Misfit is not null))
                .Select(steps => steps[Signal.Traces]);
        foreach (Misfit misfit in inPipelines.Concat(others).Select(step => step.Misfit).OfType<Misfit>())
        {
            _settings.Reject(misfit.Place, misfit.Message);
        }
    }

    private void CheckConnectors(bool isFragment)
    {
        DiagnosticBag diagnostics = _settings.Diagnostics;
        ServicePipeline[] senders = [.. Graph.Pipelines.Where(pipeline => pipeline.Exporters.Any(Graph.IsFollowed))];
        if (senders.Length > MaxJoinedPipelines)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, senders[^1].Span, "the connectors join too many pipelines");
            return;
        }

        if (Array.Find(senders, sender => Graph.DownstreamOf(sender).Contains(sender)) is { } looped)
        {
            diagnostics.Error(
                DiagnosticCode.NotAllowedHere, looped.Span, $"the connectors lead '{looped.Name}' back to itself");
        }

        foreach (ServicePipeline sender in isFragment ? [] : senders)
        {
            foreach (string connector in sender.Exporters.Where(_tables.ContainsKey))
            {
                CheckDestinations(connector, sender);
            }
        }
    }

    private void CheckDestinations(string connector, ServicePipeline sender)
    {
        HashSet<string> receivers = [.. Graph.FedBy(connector, sender).Select(pipeline => pipeline.Name)];
        RoutingTable table = _tables[connector];
        IEnumerable<Excerpt> named = table.Routes.SelectMany(route => route.Pipelines).Concat(table.Defaults);
        foreach (Excerpt name in named.Where(name => !receivers.Contains(name.Text)))
        {
            _settings.Diagnostics.Error(
                DiagnosticCode.UnknownName,
                name.SpanOf(0, name.Text.Length),
                $"no pipeline '{name.Text}' receives what '{sender.Name}' sends to '{connector}'",
                _settings.Diagnostics.HasErrors ? null : Spelling.Suggest(name.Text, receivers));
        }
    }
}
