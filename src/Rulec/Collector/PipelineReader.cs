using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Otlp;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Finds which processors of a file run on each signal, and warns of all that do not.</summary>
/// <param name="settings">The reader of the file.</param>
/// <param name="processors">The entries of its <c>processors</c> section.</param>
internal sealed class PipelineReader(SettingsReader settings, IReadOnlyList<YamlEntry> processors)
{
    private const string Profiles = "profiles";

    private readonly Dictionary<string, YamlEntry> _byName = processors.ToDictionary(processor => processor.Name);
    private readonly DiagnosticBag _diagnostics = settings.Diagnostics;

    /// <summary>The part of a name such as <c>filter/noise</c> that says what it is.</summary>
    public static string TypeOf(string name) => name.Split('/')[0];

    /// <summary>The <c>transform</c> and <c>filter</c> processors to run, in order.</summary>
    /// <param name="section">The <c>service.pipelines</c> of the file, which may be empty.</param>
    /// <param name="chosen">The name of the only pipeline to run, if there is one.</param>
    /// <param name="file">Where to report that there is no such pipeline.</param>
    public ILookup<Signal, YamlEntry> Read(YamlMap section, string? chosen, SourceSpan file)
    {
        List<Pipeline> pipelines = [.. section.Entries.Select(ReadPipeline)];
        if (chosen is not null && !pipelines.Exists(pipeline => pipeline.Name.Text == chosen))
        {
            string? help = Spelling.Suggest(chosen, pipelines.Select(pipeline => pipeline.Name.Text));
            _diagnostics.Error(
                DiagnosticCode.InvalidOption,
                section.Span.IsKnown ? section.Span : file,
                $"there is no pipeline '{chosen}'",
                help);
        }

        WarnOfProcessors(pipelines);
        IEnumerable<(Signal Signal, YamlEntry Processor)> steps = pipelines.Count == 0
            ? SignalSettings.All.SelectMany(known => processors.Select(processor => (known.Signal, processor)))
            : Select(pipelines, chosen).SelectMany(
                pipeline => pipeline.Processors.Select(processor => (pipeline.Signal, processor)));
        return steps.Where(step => IsApplied(step.Processor)).ToLookup(step => step.Signal, step => step.Processor);
    }

    private static bool IsApplied(YamlEntry processor) => ProcessorReader.IsKnown(processor.Name);

    private Pipeline ReadPipeline(YamlEntry entry)
    {
        string type = TypeOf(entry.Name);
        Signal signal = SignalSettings.All.FirstOrDefault(known => known.Plural == type)?.Signal ?? Signal.None;
        if (signal == Signal.None && type != Profiles)
        {
            _diagnostics.Error(
                DiagnosticCode.UnknownName,
                entry.Key.Span,
                $"a pipeline must be of logs, traces or metrics, not '{type}'");
        }

        List<YamlEntry> members = [];
        HashSet<string> names = [];
        YamlMap pipeline = settings.Map(entry.Value, "receivers", "processors", "exporters");
        foreach (Excerpt name in settings.Texts(settings.List(pipeline["processors"])))
        {
            SourceSpan span = name.SpanOf(0, name.Text.Length);
            if (!_byName.TryGetValue(name.Text, out YamlEntry? processor))
            {
                _diagnostics.Error(
                    DiagnosticCode.UnknownName, span, $"unknown processor '{name.Text}'", Suggest(name.Text));
            }
            else if (!names.Add(name.Text))
            {
                _diagnostics.Error(
                    DiagnosticCode.DuplicateName, span, $"the pipeline already has the processor '{name.Text}'");
            }
            else
            {
                members.Add(processor);
            }
        }

        return new Pipeline(entry.Key, signal, members);
    }

    // Each suggestion looks at every name, so a flood of errors gets none.
    private string? Suggest(string name) => _diagnostics.HasErrors ? null : Spelling.Suggest(name, _byName.Keys);

    /// <summary>In the Collector each pipeline has its own copy of the data, so one result can show only one.</summary>
    private List<Pipeline> Select(List<Pipeline> pipelines, string? chosen)
    {
        Dictionary<Signal, Pipeline> running = [];
        IEnumerable<Pipeline> candidates =
            pipelines.Where(found => chosen is null ? found.Processors.Any(IsApplied) : found.Name.Text == chosen);
        foreach (Pipeline pipeline in candidates)
        {
            string skipped = $"the pipeline '{pipeline.Name.Text}' is skipped";
            if (pipeline.Signal == Signal.None)
            {
                _diagnostics.Warning(
                    DiagnosticCode.NotSupported, pipeline.Name.Span, $"{skipped}: profiles are not supported");
            }
            else if (!running.TryAdd(pipeline.Signal, pipeline))
            {
                string first = running[pipeline.Signal].Name.Text;
                _diagnostics.Warning(
                    DiagnosticCode.SurprisingMeaning,
                    pipeline.Name.Span,
                    $"{skipped}: one pipeline runs for each signal, and '{first}' comes first",
                    "choose one with --pipeline, or CompileOptions.Pipeline");
            }
        }

        return [.. running.Values];
    }

    private void WarnOfProcessors(List<Pipeline> pipelines)
    {
        HashSet<string> used =
            [.. pipelines.SelectMany(pipeline => pipeline.Processors).Select(processor => processor.Name)];
        foreach (YamlEntry processor in processors)
        {
            string skipped = $"the processor '{processor.Name}' is skipped";
            if (!IsApplied(processor))
            {
                _diagnostics.Warning(
                    DiagnosticCode.NotSupported,
                    processor.Key.Span,
                    $"{skipped}: only transform and filter are applied");
            }
            else if (pipelines.Count > 0 && !used.Contains(processor.Name))
            {
                _diagnostics.Warning(DiagnosticCode.UnusedName, processor.Key.Span, $"{skipped}: no pipeline has it");
            }
        }
    }

    private sealed record Pipeline(YamlScalar Name, Signal Signal, IReadOnlyList<YamlEntry> Processors);
}
