using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Dialects.DataPrepper;
using Rulec.Runtime.Errors;
using Rulec.Sets;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;
using YamlDotNet.Core;

namespace Rulec.Routes;

/// <summary>
/// Reads Data Prepper's conditional routes, and the processors before them. The routes are a list alone, are under
/// <c>route:</c>, or are in a pipeline file.
/// </summary>
internal sealed class RouteFile
{
    private const string Form = "write each route as - name: 'expression'";

    private const string BareListAdvice =
        "if these are OTTL statements, list them under 'transform:' and a key such as 'log_statements:', or put them "
        + $"in an .ottl file; a list alone is read as Data Prepper routes, so otherwise {Form}";

    private readonly PipelineFile _file;
    private readonly Compilation _compilation;
    private readonly string _advice;

    private RouteFile(PipelineFile file, Compilation compilation, string advice) =>
        (_file, _compilation, _advice) = (file, compilation, advice);

    /// <summary>The file, or null if the text is not YAML or is not meant for Data Prepper.</summary>
    public static RouteFile? TryOpen(SourceText source, CompileOptions options)
    {
        bool isYaml = CollectorFile.HasExtension(source.FileName) || YamlContent.StartsAsMap(source);
        bool mayBeOurs = options is { Dialect: null or Dialect.DataPrepper, IsFormatString: false };
        return isYaml && mayBeOurs ? OpenYaml(source, options) : null;
    }

    /// <summary>The diagnostics of the pipeline that the options name, or else of every pipeline.</summary>
    public IReadOnlyList<Diagnostic> Check()
    {
        List<Diagnostic> found = [];
        PipelineDefinition?[] pipelines =
            _compilation.Options.Pipeline is null ? [.. _file.Pipelines] : [_file.Choose(_compilation)];
        foreach (PipelineDefinition pipeline in pipelines.OfType<PipelineDefinition>())
        {
            Analyze(pipeline, found);
        }

        return Together(found);
    }

    /// <summary>The chosen pipeline, or null if it has errors.</summary>
    /// <param name="runsBoth">Whether the caller runs processors before routes, or only the routes.</param>
    /// <param name="diagnostics">What there is to say of the pipeline.</param>
    public AnalyzedFile? Analyze(bool runsBoth, out IReadOnlyList<Diagnostic> diagnostics)
    {
        List<Diagnostic> found = [];
        PipelineDefinition? chosen = _file.Choose(_compilation);
        AnalyzedFile? pipeline = chosen is null ? null : Analyze(chosen, found);
        if (!runsBoth && pipeline is { Routes: not null })
        {
            WarnOfProcessors(chosen!);
        }

        if (pipeline is { Routes: not null } && (!runsBoth || chosen!.Processors is null))
        {
            pipeline = pipeline with { Rule = null };
        }

        diagnostics = Together(found);
        return diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) ? null : pipeline;
    }

    /// <summary>The routes of the chosen pipeline, and what is wrong with the YAML around them.</summary>
    public IReadOnlyList<SetEntry> Read(out IReadOnlyList<Diagnostic> diagnostics)
    {
        IReadOnlyList<SetEntry> routes = [];
        PipelineDefinition? pipeline = _file.Choose(_compilation);
        if (pipeline is { Routes: null })
        {
            _compilation.Diagnostics.Error(DiagnosticCode.InvalidOption, _file.Start, "the pipeline has no routes");
        }
        else if (pipeline is not null)
        {
            WarnOfProcessors(pipeline);
            routes = RoutesOf(pipeline);
        }

        diagnostics = Together([]);
        return routes;
    }

    // A method of its own, so that a rule that is not YAML does not load YamlDotNet.
    private static RouteFile? OpenYaml(SourceText source, CompileOptions options)
    {
        var compilation = new Compilation(source, options);
        YamlNode? root = YamlReader.Read(source, options.Limits, compilation.Diagnostics);
        YamlNode? named = root is YamlList
            ? new YamlMap(root.Span, [new YamlEntry(new YamlScalar(root.Span, "route", ScalarStyle.Plain), root)])
            : root;
        return PipelineFile.TryRead(named) is { } file
            ? new RouteFile(file, compilation, root is YamlList ? BareListAdvice : Form)
            : null;
    }

    private AnalyzedFile Analyze(PipelineDefinition pipeline, List<Diagnostic> found)
    {
        Translation processors = Pipeline.Translate(
            Dialect.DataPrepper, StartAfresh(), own => new ProcessorTranslator(own).Translate(pipeline));
        AnalyzedSet? routes = null;
        if (pipeline.Routes is not null)
        {
            routes = SetPipeline.Analyze(RoutesOf(pipeline), out IReadOnlyList<Diagnostic> ofRoutes);
            found.AddRange(ofRoutes);
        }

        found.AddRange(processors.Diagnostics);
        bool isNeeded = processors.Program is not null && !_compilation.Options.IsOnlyChecked;
        return new AnalyzedFile(isNeeded ? Pipeline.Analyze(processors, _compilation.Source) : null, routes);
    }

    private Diagnostic[] Together(List<Diagnostic> found) =>
        [.. _compilation.Diagnostics.ToList().Concat(found).OrderBy(diagnostic => diagnostic.Span.Start)];

    private Compilation StartAfresh() => new(_compilation.Source, _compilation.Options);

    private void WarnOfProcessors(PipelineDefinition pipeline)
    {
        if (pipeline.Processors is { } processors)
        {
            _compilation.Diagnostics.Warning(
                DiagnosticCode.NotSupported,
                processors.Key.Span,
                "only the routes are used here, so the input must be the events as these processors leave them");
        }
    }

    private SetEntry[] RoutesOf(PipelineDefinition pipeline) =>
        [.. PluginSettings.ItemsOf(pipeline.Routes, _compilation.Diagnostics).Select(ReadRoute).OfType<SetEntry>()];

    private SetEntry? ReadRoute(YamlNode item)
    {
        if (item is not YamlMap { Entries: [{ Value: YamlScalar { IsNull: false } expression } route] })
        {
            _compilation.Diagnostics.Error(
                DiagnosticCode.TypeMismatch, item.Span, "expected one name and its expression", _advice);
            return null;
        }

        Excerpt excerpt = YamlContent.ExcerptOf(expression);
        return new SetEntry(route.Name, route.Key.Span, () => Pipeline.Translate(
            Dialect.DataPrepper,
            StartAfresh(),
            compilation => DataPrepperLanguage.Instance.Translate(compilation, excerpt)));
    }
}
