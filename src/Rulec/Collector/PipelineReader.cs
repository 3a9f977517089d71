using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Otlp;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>An entry of <c>service.pipelines</c>. That of profiles has no signal.</summary>
internal sealed class ServicePipeline(YamlScalar key, Signal signal)
{
    public string Name => key.Text;

    public SourceSpan Span => key.Span;

    public Signal Signal => signal;

    public required IReadOnlyList<string> Receivers { get; init; }

    /// <summary>The names of those that Rulec runs.</summary>
    public required IReadOnlyList<string> Processors { get; init; }

    public required IReadOnlyList<string> Exporters { get; init; }
}

/// <summary>Reads the pipelines of a configuration, and warns of the processors that will not run.</summary>
internal sealed class PipelineReader(SettingsReader settings, Configuration configuration)
{
    private const string Profiles = "profiles";

    private readonly HashSet<string> _defined = [.. configuration.Processors.Select(processor => processor.Name)];
    private readonly HashSet<string> _used = [];
    private readonly List<Excerpt> _undefined = [];
    private readonly DiagnosticBag _diagnostics = settings.Diagnostics;

    /// <summary>Whether the configuration is to be merged with another. It is known after reading.</summary>
    public bool IsFragment { get; private set; }

    public List<ServicePipeline> Read()
    {
        List<ServicePipeline> pipelines =
            [.. configuration.Pipelines.Entries.Select(ReadPipeline).OfType<ServicePipeline>()];
        IsFragment = configuration.IsOverlay
            || !configuration.DefinesAll(pipelines.SelectMany(each => each.Receivers.Concat(each.Exporters)));
        foreach ((int index, Excerpt name) in _undefined.Index())
        {
            ReportUndefined(name, index);
        }

        foreach (YamlEntry processor in configuration.Processors)
        {
            WarnIfSkipped(processor, isUsed: pipelines.Count == 0 || _used.Contains(processor.Name));
        }

        return pipelines;
    }

    // These matter only as the names of connectors, so whatever else stands here is no error.
    private static string[] EndsOf(YamlEntry? entry) => entry?.Value switch
    {
        YamlList list => [.. list.Items.OfType<YamlScalar>().Select(name => name.Text)],
        YamlScalar names => names.Text.Split(','),
        _ => [],
    };

    private ServicePipeline? ReadPipeline(YamlEntry entry)
    {
        if (configuration.IsOverlay && entry.Value is YamlScalar { IsNull: true })
        {
            return null;
        }

        string type = ProcessorReader.TypeOf(entry.Name);
        Signal signal = SignalSettings.All.FirstOrDefault(known => known.Plural == type)?.Signal ?? Signal.None;
        if (signal == Signal.None && type != Profiles)
        {
            _diagnostics.Error(
                DiagnosticCode.UnknownName,
                entry.Key.Span,
                $"a pipeline must be of logs, traces or metrics, not '{type}'");
        }

        YamlMap pipeline = settings.Map(entry.Value, "receivers", "processors", "exporters");
        return new ServicePipeline(entry.Key, signal)
        {
            Receivers = EndsOf(pipeline["receivers"]),
            Processors = ReadProcessors(pipeline["processors"]),
            Exporters = EndsOf(pipeline["exporters"]),
        };
    }

    private List<string> ReadProcessors(YamlEntry? list)
    {
        List<string> applied = [];
        HashSet<string> names = [];
        foreach (Excerpt name in settings.Words(list))
        {
            _used.Add(name.Text);
            if (!names.Add(name.Text))
            {
                _diagnostics.Error(
                    DiagnosticCode.DuplicateName,
                    name.SpanOf(0, name.Text.Length),
                    $"the pipeline already has the processor '{name.Text}'");
            }
            else if (!_defined.Contains(name.Text))
            {
                _undefined.Add(name);
            }
            else if (ProcessorReader.IsKnown(name.Text))
            {
                applied.Add(name.Text);
            }
        }

        return applied;
    }

    private void ReportUndefined(Excerpt name, int index)
    {
        // Each suggestion looks at every name, so a flood gets none.
        const int MaxSuggestions = 20;
        SourceSpan span = name.SpanOf(0, name.Text.Length);
        string? help = index < MaxSuggestions ? Spelling.Suggest(name.Text, _defined.Except(_used)) : null;
        if (!IsFragment || (help is not null && !configuration.IsOverlay))
        {
            _diagnostics.Error(DiagnosticCode.UnknownName, span, $"unknown processor '{name.Text}'", help);
        }
        else if (!ProcessorReader.LeavesDataAlone(name.Text))
        {
            string message = $"the processor '{name.Text}' is skipped: this file does not define it";
            _diagnostics.Warning(DiagnosticCode.UnknownName, span, message, help);
        }
    }

    private void WarnIfSkipped(YamlEntry processor, bool isUsed)
    {
        string skipped = $"the processor '{processor.Name}' is skipped";
        bool isKnown = ProcessorReader.IsKnown(processor.Name);
        if (isKnown && !isUsed)
        {
            _diagnostics.Warning(DiagnosticCode.UnusedName, processor.Key.Span, $"{skipped}: no pipeline has it");
        }
        else if (!isKnown && isUsed && !ProcessorReader.LeavesDataAlone(processor.Name))
        {
            _diagnostics.Warning(
                DiagnosticCode.NotSupported, processor.Key.Span, $"{skipped}, so the Collector's result may differ");
        }
    }
}
