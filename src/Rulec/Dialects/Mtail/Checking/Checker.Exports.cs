using Rulec.Diagnostics;
using Rulec.Runtime.Metrics;

namespace Rulec.Dialects.Mtail;

// The Prometheus text of a program must be valid, whatever its metrics and their keys are called.
internal sealed partial class Checker
{
    private readonly Dictionary<string, MetricSymbol> _exported = [];
    private readonly Dictionary<string, MetricSymbol> _histogramsByPart = [];

    private void CheckExport(MetricSymbol metric)
    {
        string name = PrometheusNames.OfMetric(metric.ExportedName);
        if (name != metric.ExportedName.Replace('-', '_'))
        {
            diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning, metric.Span, $"Prometheus will see this metric as '{name}'");
        }

        CheckLabels(metric);
        CheckHistogramParts(metric, name);
        if (_exported.TryAdd(name, metric))
        {
            return;
        }

        string message = $"line {_exported[name].Span.Line} also exports a metric as '{name}'";
        if (_exported[name].Kind == metric.Kind)
        {
            diagnostics.Warning(
                DiagnosticCode.SurprisingMeaning, metric.Span, message, "the two must never have the same labels");
        }
        else
        {
            diagnostics.Error(
                DiagnosticCode.DuplicateName, metric.Span, message, "export one under another name, with 'as'");
        }
    }

    private void CheckLabels(MetricSymbol metric)
    {
        HashSet<string> labels = metric.Kind == MetricKind.Histogram ? [PrometheusNames.BucketLabel] : [];
        foreach (string key in metric.Keys.Select(key => key.Name))
        {
            string label = PrometheusNames.OfLabel(key);
            if (!labels.Add(label))
            {
                string twice = $"'{metric.Name}' would have the label '{label}' twice";
                diagnostics.Error(DiagnosticCode.DuplicateName, metric.Span, twice);
            }
            else if (key == PrometheusNames.ReservedLabel)
            {
                string renamed = $"Prometheus reserves the label '{key}', so it will see this one as '{label}'";
                diagnostics.Warning(DiagnosticCode.SurprisingMeaning, metric.Span, renamed);
            }
        }
    }

    private void CheckHistogramParts(MetricSymbol metric, string name)
    {
        if (_histogramsByPart.TryGetValue(name, out MetricSymbol? histogram))
        {
            ReportClash(name, histogram);
        }

        foreach (string part in PrometheusNames.OfParts(name, metric.Kind == MetricKind.Histogram))
        {
            _histogramsByPart.TryAdd(part, metric);
            if (_exported.TryGetValue(part, out MetricSymbol? other))
            {
                ReportClash(part, other);
            }
        }

        void ReportClash(string shared, MetricSymbol earlier) => diagnostics.Error(
            DiagnosticCode.DuplicateName,
            metric.Span,
            $"'{metric.Name}' and '{earlier.Name}' on line {earlier.Span.Line} both export samples as '{shared}'",
            "a histogram also takes the names with _bucket, _sum and _count; export one under another name, with 'as'");
    }
}
