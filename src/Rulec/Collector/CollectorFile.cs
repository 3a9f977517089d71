using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Otlp;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>
/// Translates an OpenTelemetry Collector configuration to one mutator, which runs on a context's whole request or on
/// its one item. docs/collector.md describes it.
/// </summary>
internal static partial class CollectorFile
{
    private static readonly string[] Sections =
        ["receivers", "processors", "exporters", "connectors", "extensions", "service"];

    [GeneratedRegex(@"\A(?>[ \t]*(?:#.*)?\r?\n)*[ \t]*(?:---|[\w/]+:)")]
    private static partial Regex StartOfYaml { get; }

    public static bool HasExtension(string path) => Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml";

    public static bool IsSection(string name) => Sections.Contains(name);

    /// <summary>Whether a text is YAML. No statement or condition starts with a word and a colon.</summary>
    public static bool Is(SourceText source) => HasExtension(source.FileName) || StartOfYaml.IsMatch(source.Text);

    public static RuleProgram? Translate(Compilation compilation)
    {
        CompileOptions options = compilation.Options;
        SourceSpan start = compilation.Source.Whole.Slice(0, 0);
        if (options.OttlContext is not null || options.ErrorMode != default)
        {
            compilation.Diagnostics.Error(
                DiagnosticCode.InvalidOption, start, "a Collector file gives its own contexts and error modes");
        }

        if (YamlReader.Read(compilation.Source, options.Limits, compilation.Diagnostics) is not { } root)
        {
            return null;
        }

        // The processors' own documentation shows them without a section around them.
        var settings = new SettingsReader(compilation);
        bool isBare = root is YamlMap { Entries: [var first, ..] } && ProcessorReader.IsKnown(first.Name);
        YamlMap file = settings.Map(isBare ? null : root, Sections);
        IReadOnlyList<YamlEntry> processors = settings.Map(isBare ? root : file["processors"]?.Value).Entries;
        YamlMap service = settings.Map(file["service"]?.Value, "pipelines", "extensions", "telemetry");

        var reader = new ProcessorReader(compilation, settings);
        var translated = processors
            .Where(entry => ProcessorReader.IsKnown(entry.Name))
            .ToDictionary(entry => entry.Name, reader.Read);
        if (translated.Count == 0)
        {
            compilation.Diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning,
                start,
                "the file has no transform or filter processor, so it changes nothing");
        }

        YamlMap pipelines = settings.Map(service["pipelines"]?.Value);
        ILookup<Signal, YamlEntry> order =
            new PipelineReader(settings, processors).Read(pipelines, options.Pipeline, start);
        return ToProgram(order.Select(steps => (steps.Key, steps.Select(step => translated[step.Name][steps.Key]))));
    }

    // signal = Begin(); if (signal == Logs) { ... } if (signal == Traces) { ... }
    private static RuleProgram ToProgram(IEnumerable<(Signal Signal, IEnumerable<Node> Steps)> pipelines)
    {
        var signal = new Variable("signal", typeof(Signal));
        IEnumerable<Node> branches =
            from pipeline in pipelines
            let steps = pipeline.Steps.Where(step => step is not Constant).ToArray()
            where steps.Length > 0
            let isHeld = new Compare(CompareOperator.Equal, signal.Load(), Constant.Of(pipeline.Signal))
            select Conditional.If(isHeld, Block.Statements(steps).Rewrite(node => NoteSignal(node, pipeline.Signal)));
        return RuleProgram.Statements(
            [signal.Store(Call.To(typeof(Processing), nameof(Processing.Begin))), .. branches]);
    }

    private static Node NoteSignal(Node node, Signal signal) =>
        node is Access access ? access with { Path = access.Path.For(signal) } : node;
}
