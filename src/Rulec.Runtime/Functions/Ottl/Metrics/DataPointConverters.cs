using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The filter processor's converters, which look at the data points of a metric.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DataPointConverters
{
    private const string OnePoint =
        """{"name":"m","gauge":{"dataPoints":[{"attributes":[{"key":"k","value":{"stringValue":"a"}}]}]}}""";

    [RuleFunction(
        "HasAttrKeyOnDatapoint",
        Summary = "Whether any data point of the metric has an attribute.",
        Example = """metric.name == "m" and HasAttrKeyOnDatapoint("k")""",
        Input = OnePoint,
        Result = "true")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static bool HasAttrKeyOnDatapoint(Context context, ErrorSink errors, [Literal] string key) =>
        Has(context.Metric, key, wanted: null, errors);

    [RuleFunction(
        "HasAttrOnDatapoint",
        Summary = "Whether the first data point that has an attribute has this text in it. A value of another type "
            + "counts as `\"\"`.",
        Example = """metric.name == "m" and HasAttrOnDatapoint("k", "b")""",
        Input = OnePoint,
        Result = "false")]
    [OnlyIn(ItemLevel.Metric, "metric")]
    public static bool HasAttrOnDatapoint(
        Context context, ErrorSink errors, [Literal] string key, [Literal] string expectedVal) =>
        Has(context.Metric, key, expectedVal, errors);

    private static bool Has(MetricData metric, string key, string? wanted, ErrorSink errors)
    {
        foreach (DataPointData point in metric.DataPoints)
        {
            if (point.Attributes.TryGetValue(key, out Value value))
            {
                return wanted is null || wanted == (value.Reference as string ?? "");
            }
        }

        return metric.Type == MetricDataType.None && errors.Fail<bool>("the metric has no type");
    }
}
