namespace Rulec.Runtime.Otlp;

/// <summary>The names of OTLP's enums, from the number 0 on. OTLP/JSON and OTTL spell them alike.</summary>
internal static class OtlpEnums
{
    public static string[] SeverityNumber { get; } = Named("SEVERITY_NUMBER", ["UNSPECIFIED", .. Severities]);

    public static string[] SpanKind { get; } =
        Named("SPAN_KIND", "UNSPECIFIED", "INTERNAL", "SERVER", "CLIENT", "PRODUCER", "CONSUMER");

    public static string[] StatusCode { get; } = Named("STATUS_CODE", "UNSET", "OK", "ERROR");

    public static string[] AggregationTemporality { get; } =
        Named("AGGREGATION_TEMPORALITY", "UNSPECIFIED", "DELTA", "CUMULATIVE");

    private static IEnumerable<string> Severities =>
        from name in (string[])["TRACE", "DEBUG", "INFO", "WARN", "ERROR", "FATAL"]
        from grade in (string[])["", "2", "3", "4"]
        select name + grade;

    public static string[] Named(string prefix, params string[] members) =>
        Array.ConvertAll(members, member => $"{prefix}_{member}");
}
