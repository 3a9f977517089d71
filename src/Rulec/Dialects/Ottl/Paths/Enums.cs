namespace Rulec.Dialects.Ottl;

/// <summary>An enum symbol, which its context and those inside it have.</summary>
internal sealed record EnumSymbol(ItemLevel Context, long Number);

/// <summary>The enums of the standard contexts, numbered as in OTLP.</summary>
internal static class Enums
{
    private static readonly Dictionary<string, EnumSymbol> ByName = new(
    [
        .. Numbered(ItemLevel.Log, "SEVERITY_NUMBER", ["UNSPECIFIED", .. Severities]),
        .. Numbered(
            ItemLevel.Span, "SPAN_KIND", ["UNSPECIFIED", "INTERNAL", "SERVER", "CLIENT", "PRODUCER", "CONSUMER"]),
        .. Numbered(ItemLevel.Span, "STATUS_CODE", ["UNSET", "OK", "ERROR"]),
        .. Numbered(ItemLevel.Metric, "AGGREGATION_TEMPORALITY", ["UNSPECIFIED", "DELTA", "CUMULATIVE"]),
        .. Numbered(
            ItemLevel.Metric,
            "METRIC_DATA_TYPE",
            ["NONE", "GAUGE", "SUM", "HISTOGRAM", "EXPONENTIAL_HISTOGRAM", "SUMMARY"]),
        .. Numbered(ItemLevel.DataPoint, "FLAG", ["NONE", "NO_RECORDED_VALUE"]),
    ]);

    public static IEnumerable<string> Names => ByName.Keys;

    private static IEnumerable<string> Severities =>
        from name in (string[])["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL"]
        from grade in (string[])["", "2", "3", "4"]
        select name + grade;

    public static EnumSymbol? Find(string name) => ByName.GetValueOrDefault(name);

    private static IEnumerable<KeyValuePair<string, EnumSymbol>> Numbered(
        ItemLevel context, string prefix, string[] names) =>
        names.Select((name, number) => KeyValuePair.Create($"{prefix}_{name}", new EnumSymbol(context, number)));
}
