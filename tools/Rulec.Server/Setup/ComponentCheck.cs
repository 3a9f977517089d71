using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Otlp;
using Rulec.Yaml;

namespace Rulec.Server.Setup;

/// <summary>
/// Reports, by name, each component of the pipelines that the server cannot run as the Collector would.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="allowsLooseEnds">Whether a pipeline may have lost its receivers or its exporters to skipping.</param>
/// <param name="judge">The judge, which takes spans and may feed a pipeline.</param>
internal sealed class ComponentCheck(ServerFile file, bool allowsLooseEnds, JudgeOptions? judge)
{
    private static readonly string[] Receivers = ["otlp"];
    private static readonly string[] Exporters = ["otlp", "otlp_grpc", "otlphttp", "otlp_http", "file", "debug", "nop"];

    private readonly DiagnosticBag _diagnostics = file.Settings.Diagnostics;
    private readonly PipelineGraph _graph = file.Translator.Graph;

    public void Run()
    {
        SourceSpan[] gaps = [.. _diagnostics.ToList().Where(ChangesTheResult).Select(warning => warning.Span)];
        if (file.Pipelines.Count == 0)
        {
            file.Settings.Reject(
                file.Service.Span.IsKnown ? file.Service : file.Root, "'service' has no 'pipelines' to run");
        }

        foreach (ServicePipeline pipeline in _graph.Pipelines.Except(file.Pipelines))
        {
            Warn(pipeline.Span, $"the pipeline '{pipeline.Name}' is skipped: profiles are not supported");
        }

        foreach (ServicePipeline pipeline in file.Pipelines)
        {
            CheckEnds(
                pipeline, "receiver", pipeline.Receivers, Receivers, mayBeEmpty: pipeline.Name == judge?.SignalsTo);
            CheckEnds(
                pipeline,
                "exporter",
                pipeline.Exporters,
                Exporters,
                judge is not null && pipeline.Signal == Signal.Traces);
            CheckProcessors(pipeline, gaps);
            foreach (string connector in pipeline.Exporters.Where(_graph.IsFollowed))
            {
                CheckConnector(connector, pipeline, gaps);
            }
        }
    }

    // A section for profiles, and a filter's matcher that the Collector ignores too, leave the result as it is.
    private static bool ChangesTheResult(Diagnostic found) =>
        found.Severity == Severity.Warning
        && found.Code == DiagnosticBag.NameOf(DiagnosticCode.NotSupported)
        && !found.Span.Text.StartsWith("profile", StringComparison.Ordinal)
        && found.Span.Text != "spans";

    private static bool Holds(YamlNode node, SourceSpan place) => node switch
    {
        YamlMap map => map.Entries.Any(entry => Holds(entry.Key, place) || Holds(entry.Value, place)),
        YamlList list => list.Items.Any(item => Holds(item, place)),
        _ => node.Span.Start <= place.Start && place.Start < node.Span.End,
    };

    private void CheckEnds(
        ServicePipeline pipeline, string kind, IReadOnlyList<string> names, string[] types, bool mayBeEmpty)
    {
        if (names.Count == 0 && !mayBeEmpty)
        {
            ReportLooseEnd(pipeline, $"the pipeline '{pipeline.Name}' has no {kind}s");
        }

        foreach (string name in names)
        {
            if (file.Find("connectors", name) is { } connector)
            {
                Require(_graph.IsFollowed(name), "connector", connector, "it runs 'forward' and 'routing'");
            }
            else if (file.Find(kind + "s", name) is { } component)
            {
                Require(
                    types.Contains(ProcessorReader.TypeOf(name)),
                    kind,
                    component,
                    $"it runs {Prose.List(types, "and")}");
            }
            else
            {
                ReportUndefined(pipeline, kind, name);
            }
        }
    }

    private void CheckProcessors(ServicePipeline pipeline, SourceSpan[] gaps)
    {
        YamlMap written = file.Settings.Map(file.Translator.Configuration.Pipelines[pipeline.Name]?.Value);
        foreach (string name in file.Settings.Words(written["processors"]).Select(word => word.Text))
        {
            YamlEntry? processor = file.Find("processors", name);
            if (ProcessorReader.LeavesDataAlone(name))
            {
                Warn(processor?.Key.Span ?? pipeline.Span, $"'{name}' is left out: each request is passed on at once");
            }
            else if (processor is null)
            {
                ReportUndefined(pipeline, "processor", name);
            }
            else
            {
                Require(
                    ProcessorReader.IsKnown(name),
                    "processor",
                    processor,
                    $"it runs {Prose.List(ProcessorReader.Types, "and")}");
                RequireWhole("processor", processor, gaps);
            }
        }
    }

    private void CheckConnector(string name, ServicePipeline sender, SourceSpan[] gaps)
    {
        if (file.Find("connectors", name) is { } connector)
        {
            RequireWhole("connector", connector, gaps);
        }

        if (!_graph.FedBy(name, sender).Any())
        {
            ReportLooseEnd(sender, $"no pipeline receives what '{sender.Name}' sends to '{name}'");
        }
    }

    private void RequireWhole(string kind, YamlEntry component, SourceSpan[] gaps) => Require(
        !gaps.Any(gap => Holds(component.Value, gap)), kind, component, "a warning names the part that it lacks");

    private void Require(bool isRun, string kind, YamlEntry component, string reason)
    {
        if (!isRun)
        {
            _diagnostics.Error(
                DiagnosticCode.NotSupported,
                component.Key.Span.Slice(0, 0),
                $"rulec-server cannot run the {kind} '{component.Name}'",
                $"{reason}; --skip {component.Name} starts without it");
        }
    }

    private void ReportUndefined(ServicePipeline pipeline, string kind, string name) => _diagnostics.Error(
        DiagnosticCode.UnknownName, pipeline.Span, $"the pipeline has the {kind} '{name}', which is not defined");

    private void ReportLooseEnd(ServicePipeline pipeline, string message)
    {
        if (allowsLooseEnds)
        {
            Warn(pipeline.Span, message);
        }
        else
        {
            _diagnostics.Error(DiagnosticCode.InvalidOption, pipeline.Span, message);
        }
    }

    private void Warn(SourceSpan place, string message) =>
        _diagnostics.Warning(DiagnosticCode.SurprisingMeaning, place, message);
}
