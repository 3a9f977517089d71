using System.Text.RegularExpressions;

namespace Rulec.Benchmarks.Services;

/// <summary>The rules that the service benchmarks run: drop noise, and redact card numbers.</summary>
internal static partial class ServiceRules
{
    public const string Card = "4111111111111111";
    public const string Replacement = "****$1";

    private const string Yaml = """
        filter:
          trace_conditions:
            - span.attributes["http.route"] == "/healthz"
          log_conditions:
            - log.severity_number < SEVERITY_NUMBER_INFO
        transform:
          trace_statements:
            - replace_all_patterns(span.attributes, "value", "\\b\\d{12}(\\d{4})\\b", "****$$1")
          log_statements:
            - replace_pattern(log.body, "\\b\\d{12}(\\d{4})\\b", "****$$1")
        """;

    [GeneratedRegex(@"\b\d{12}(\d{4})\b", RegexOptions.ECMAScript)]
    public static partial Regex Cards { get; }

    public static CompiledRule Compile() => RuleCompiler.Compile(Yaml, Dialect.Ottl);
}
