using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Otlp;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Collector;

/// <summary>
/// Translates an OpenTelemetry Collector configuration to one mutator, which runs on a context's whole request or on
/// its one item. docs/collector.md describes it.
/// </summary>
internal static class CollectorFile
{
    public static bool HasExtension(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" || ConfigurationFinder.HasAlloyExtension(path);

    /// <summary>Whether a text is YAML. No statement or condition starts with a word and a colon.</summary>
    public static bool Is(SourceText source) =>
        HasExtension(source.FileName) || YamlContent.StartsAsMap(source, keySigns: "/");

    public static RuleProgram? Translate(Compilation compilation)
    {
        CompileOptions options = compilation.Options;
        SourceSpan start = compilation.Source.Whole.Slice(0, 0);
        if (options.OttlContext is not null || options.ErrorMode != default)
        {
            compilation.Diagnostics.Error(
                DiagnosticCode.InvalidOption, start, "a Collector file gives its own contexts and error modes");
        }

        var settings = new SettingsReader(compilation);
        ConfigurationTranslator[] all =
        [
            .. new ConfigurationFinder(compilation).Find()
                .Select(found => new ConfigurationTranslator(settings, new Configuration(settings, found))),
        ];
        return all.Length > 0 && Choose(all, compilation) is { } chosen && !compilation.Diagnostics.HasErrors
            ? ToProgram(chosen.Build(chosen.Find(options.Pipeline)))
            : null;
    }

    /// <summary>The first configuration that has the wanted pipeline or, if none is wanted, anything to run.</summary>
    private static ConfigurationTranslator? Choose(ConfigurationTranslator[] all, Compilation compilation)
    {
        DiagnosticBag diagnostics = compilation.Diagnostics;
        string? wanted = compilation.Options.Pipeline;
        ConfigurationTranslator[] fitting =
            Array.FindAll(all, each => wanted is null ? each.HasWork : each.Find(wanted) is not null);
        foreach (ConfigurationTranslator other in fitting.Skip(1))
        {
            diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning,
                other.Configuration.Span,
                $"this configuration is only checked: the one at line {fitting[0].Configuration.Span.Line} runs");
        }

        if (fitting is [ConfigurationTranslator first, ..])
        {
            return first;
        }

        Configuration nearest = all[0].Configuration;
        if (wanted is null)
        {
            string types = Prose.List(ProcessorReader.Types, "or");
            string message = $"the file has no {types} processor, so it changes nothing";
            diagnostics.Warning(DiagnosticCode.SurprisingMeaning, nearest.Span, message);
            return all[0];
        }

        diagnostics.Error(
            DiagnosticCode.InvalidOption,
            nearest.Pipelines.Span.IsKnown ? nearest.Pipelines.Span : nearest.Span,
            $"there is no pipeline '{wanted}'",
            Spelling.Suggest(wanted, nearest.Pipelines.Entries.Select(pipeline => pipeline.Name)));
        return null;
    }

    // signal = Begin(); if (signal == Logs) { ... } if (signal == Traces) { ... }
    private static RuleProgram ToProgram(Dictionary<Signal, Node> flows)
    {
        var signal = new Variable("signal", typeof(Signal));
        IEnumerable<Node> branches =
            from flow in flows
            where flow.Value is not Constant
            let isHeld = new Compare(CompareOperator.Equal, signal.Load(), Constant.Of(flow.Key))
            select Conditional.If(isHeld, flow.Value.Rewrite(node => NoteSignal(node, flow.Key)));
        return RuleProgram.Statements(
            [signal.Store(Call.To(typeof(Processing), nameof(Processing.Begin))), .. branches]);
    }

    private static Node NoteSignal(Node node, Signal signal) =>
        node is Access access ? access with { Path = access.Path.For(signal) } : node;
}
