using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Configuration;
using Rulec;
using Rulec.Services.Logs;
using Rulec.Services.Sources;

namespace OpenTelemetry.Logs;

/// <summary>
/// Adds rules for log records: OTTL, a Collector file, or mtail. They run in the order that they are added,
/// ahead of every other processor and exporter, wherever those are added. Broken rules fail the building of the
/// provider with a <see cref="RuleCompilationException"/>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
public static class RulecLoggerProviderBuilderExtensions
{
    /// <summary>Runs the rules of a file, and follows its changes.</summary>
    public static LoggerProviderBuilder AddRulec(
        this LoggerProviderBuilder builder, string path, RulecOptions? options = null) =>
        LogGate.Add(builder, TextSource.OfFile(path, options ?? new()));

    /// <summary>
    /// Runs the rules of a section, and follows its changes. It holds the text of a rule, a list of OTTL statements or
    /// conditions, or the keys of a Collector file.
    /// </summary>
    public static LoggerProviderBuilder AddRulec(
        this LoggerProviderBuilder builder, IConfiguration section, RulecOptions? options = null) =>
        LogGate.Add(builder, TextSource.OfSection(section, options ?? new()));

    /// <summary>Runs a rule that is already compiled, such as one of a rule pack.</summary>
    public static LoggerProviderBuilder AddRulec(
        this LoggerProviderBuilder builder, CompiledRule rule, RulecOptions? options = null) =>
        LogGate.Add(builder, new CompiledSource(rule, options ?? new()));
}
