using Rulec.Runtime.Otlp;

namespace Rulec.Dialects.Ottl;

/// <summary>An enum symbol, which its context and those inside it have.</summary>
internal sealed record EnumSymbol(ItemLevel Context, long Number);

/// <summary>The enums of the standard contexts, numbered as in OTLP.</summary>
internal static class Enums
{
    private static readonly string[] MetricTypes = OtlpEnums.Named(
        "METRIC_DATA_TYPE", "NONE", "GAUGE", "SUM", "HISTOGRAM", "EXPONENTIAL_HISTOGRAM", "SUMMARY");

    private static readonly Dictionary<string, EnumSymbol> ByName = new(
    [
        .. Numbered(ItemLevel.Log, OtlpEnums.SeverityNumber),
        .. Numbered(ItemLevel.Span, OtlpEnums.SpanKind),
        .. Numbered(ItemLevel.Span, OtlpEnums.StatusCode),
        .. Numbered(ItemLevel.Metric, OtlpEnums.AggregationTemporality),
        .. Numbered(ItemLevel.Metric, MetricTypes),
        .. Numbered(ItemLevel.DataPoint, OtlpEnums.Named("FLAG", "NONE", "NO_RECORDED_VALUE")),
    ]);

    public static IEnumerable<string> Names => ByName.Keys;

    public static EnumSymbol? Find(string name) => ByName.GetValueOrDefault(name);

    private static IEnumerable<KeyValuePair<string, EnumSymbol>> Numbered(ItemLevel context, string[] names) =>
        names.Select((name, number) => KeyValuePair.Create(name, new EnumSymbol(context, number)));
}
