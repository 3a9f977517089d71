using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

/// <summary>One pipeline of a file. Routes that stand alone are a pipeline without a name.</summary>
internal sealed record PipelineDefinition(string? Name, YamlMap Settings)
{
    public YamlEntry? Routes => Settings.Entries.FirstOrDefault(entry => entry.Name is "route" or "routes");

    public YamlEntry? Processors => Settings["processor"] ?? Settings["processors"] ?? Settings["prepper"];

    /// <summary>Where it names the pipeline that feeds it, if one does.</summary>
    public YamlScalar? Feeder =>
        ((Settings["source"]?.Value as YamlMap)?["pipeline"]?.Value as YamlMap)?["name"]?.Value as YamlScalar;
}

/// <summary>The pipelines of a Data Prepper file.</summary>
internal sealed record PipelineFile(SourceSpan Start, IReadOnlyList<PipelineDefinition> Pipelines)
{
    // An OpenTelemetry Collector's components may have any name, and a Kubernetes resource any content.
    private static readonly string[] ForeignSections =
        ["receivers", "processors", "exporters", "connectors", "extensions", "service", "spec", "data"];

    /// <summary>The file, or null if the YAML is not one.</summary>
    public static PipelineFile? TryRead(YamlNode? root)
    {
        PipelineDefinition[] pipelines = root switch
        {
            YamlMap map when new PipelineDefinition(Name: null, map) is { Routes: not null } alone => [alone],
            YamlMap map => [.. map.Entries.Select(AsPipeline).OfType<PipelineDefinition>()],
            _ => [],
        };
        return pipelines.Length == 0 ? null : new PipelineFile(root!.Span.Slice(0, 0), pipelines);
    }

    /// <summary>
    /// The pipeline that the options name, or else the one with routes, or else the one with processors. It is null
    /// after reporting that there is no such one.
    /// </summary>
    public PipelineDefinition? Choose(Compilation compilation)
    {
        string? wanted = compilation.Options.Pipeline;
        (IReadOnlyList<PipelineDefinition> candidates, string problem) = wanted switch
        {
            not null => (Having(each => each.Name == wanted), $"there is no pipeline named '{wanted}'"),
            _ when Having(each => each.Routes is not null) is [_, ..] routed =>
                (routed, "several pipelines have routes"),
            _ when Having(each => each.Processors is not null) is [_, ..] busy =>
                (busy, "several pipelines have processors"),
            _ => (Pipelines, "there are several pipelines"),
        };
        if (candidates is [PipelineDefinition only])
        {
            WarnOfFeeder(only, compilation.Diagnostics);
            return only;
        }

        string[] names = [.. (wanted is null ? candidates : Pipelines).Select(each => each.Name).OfType<string>()];
        string help = names.Length == 0
            ? "the file holds only routes"
            : $"choose {Prose.List(names, "or")}, with --pipeline or the Pipeline of a pack's item";
        compilation.Diagnostics.Error(DiagnosticCode.InvalidOption, Start, problem, help);
        return null;
    }

    private static PipelineDefinition? AsPipeline(YamlEntry entry)
    {
        if (entry.Value is not YamlMap settings)
        {
            return null;
        }

        var pipeline = new PipelineDefinition(entry.Name, settings);
        bool isWhole = settings["source"] is not null && settings["sink"] is not null;
        bool isPart = (pipeline.Routes ?? settings["sink"] ?? settings["processor"]) is not null;
        return isWhole || (isPart && !ForeignSections.Contains(entry.Name)) ? pipeline : null;
    }

    private PipelineDefinition[] Having(Func<PipelineDefinition, bool> test) => [.. Pipelines.Where(test)];

    private void WarnOfFeeder(PipelineDefinition pipeline, DiagnosticBag diagnostics)
    {
        if (pipeline.Feeder is { } feeder
            && Having(each => each.Name == feeder.Text) is [var earlier]
            && (earlier.Processors ?? earlier.Routes ?? (object?)earlier.Feeder) is not null)
        {
            diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning,
                feeder.Span,
                $"the pipeline '{feeder.Text}' is not run, so the input must be the events that it sends here");
        }
    }
}
