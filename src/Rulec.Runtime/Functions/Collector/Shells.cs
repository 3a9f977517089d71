using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>
/// Copies a parent without its children. The copy has the same origin, so what was not decoded is written with both.
/// </summary>
internal static class Shells
{
    public static ResourceData Of(ResourceData resource) => Fill(
        new ResourceData { SchemaUrl = resource.SchemaUrl, DroppedAttributesCount = resource.DroppedAttributesCount },
        resource);

    public static ScopeData Of(ScopeData scope) => Fill(
        new ScopeData
        {
            Name = scope.Name,
            Version = scope.Version,
            SchemaUrl = scope.SchemaUrl,
            DroppedAttributesCount = scope.DroppedAttributesCount,
        },
        scope);

    public static MetricData Of(MetricData metric)
    {
        DataPointData[] points = [.. metric.DataPoints];
        metric.DataPoints.Clear();
        var shell = new MetricData();
        MetricMessages.Metric.Copy(metric, shell);
        metric.DataPoints.AddRange(points);
        return shell;
    }

    private static T Fill<T>(T shell, T original)
        where T : IAttributed
    {
        shell.Attributes.Refill(original.Attributes.DeepCopy());
        shell.Origin = original.Origin;
        return shell;
    }
}
