using System.Text.RegularExpressions;
using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Dialects.DataPrepper;
using Rulec.Runtime.Errors;
using Rulec.Yaml;

namespace Rulec.Tooling.Editing;

/// <summary>
/// Tells YAML that holds rules from all other YAML. The compiler is handed a file, and reads it as best it can. An
/// editor shows every file, and many programs have keys such as <c>rules</c>, <c>routes</c> and <c>processors</c>.
/// </summary>
internal static partial class RuleYaml
{
    /// <summary>How many lines with an error of YAML are passed over, to see what the rest is.</summary>
    public const int MaxBrokenLines = 3;

    private static readonly string[] ComponentSections = ["processors", "connectors"];

    private static readonly string[] RuleLists =
        [.. SignalSettings.All.SelectMany(signal => (string[])[signal.StatementsKey, signal.ConditionsKey])];

    /// <summary>A term or a clause of BeTrace, or no more than the start of one.</summary>
    [GeneratedRegex(@"\btrace\.\w*\s*(\(|$)|\b(when|always|never)\s*\{|\A\s*(t|tr|tra|trac|trace|w|wh|whe|when)?\s*\z")]
    private static partial Regex BeTraceCondition { get; }

    /// <summary>A pointer and an operator, or a call. Other programs route by paths, which have neither.</summary>
    [GeneratedRegex("""/[\w.@]+"?\s*([=!][=~]|[<>]=?\s*\d|\s([=<>]|(and|or|in|not|typeof)\b))|\b[a-z]\w+\(["/]""")]
    private static partial Regex DataPrepperCondition { get; }

    /// <summary>The dialect of the file's rules, or null if it has none.</summary>
    public static Dialect? DialectOf(SourceText source, RuleLimits limits)
    {
        string text = source.Text;
        for (int broken = 0; broken <= MaxBrokenLines && text.Length <= limits.SourceLength; broken++)
        {
            var errors = new DiagnosticBag();
            if (Read(text, errors) is { } documents)
            {
                return DialectOf(documents);
            }

            // A line that is being typed may spoil all that follows, and what comes before it often says enough.
            TextRange line = Lines.Around(text, errors.ToList()[0].Span.Start);
            if (DialectOf(Read(text[..line.Start], new DiagnosticBag()) ?? []) is { } dialect)
            {
                return dialect;
            }

            text = Lines.Blank(text, line);
        }

        return null;

        IReadOnlyList<YamlNode>? Read(string yaml, DiagnosticBag errors) =>
            YamlReader.ReadAll(new SourceText(yaml, source.FileName), limits, errors);
    }

    private static Dialect? DialectOf(IReadOnlyList<YamlNode> documents) => documents switch
    {
        [YamlMap only] when IsLibrary(only) => Dialect.BeTrace,
        [YamlList routes] when AreRoutes(routes) => Dialect.DataPrepper,
        [YamlMap only] when PipelineFile.TryRead(only)?.Pipelines.Any(IsPipeline) == true => Dialect.DataPrepper,
        _ when documents.Any(root => IsBareProcessor(root) || HoldsComponents(root)) => Dialect.Ottl,
        _ => null,
    };

    private static bool IsLibrary(YamlMap root) =>
        root["rules"]?.Value is YamlList rules
        && rules.Items.OfType<YamlMap>().SelectMany(rule => rule.Entries).Any(entry =>
            entry is { Name: "condition", Value: YamlScalar condition } && BeTraceCondition.IsMatch(condition.Text));

    private static bool IsPipeline(PipelineDefinition pipeline) =>
        AreRoutes(pipeline.Routes?.Value)
        || (pipeline.Name is not null && (ArePlugins(pipeline.Settings["sink"]) || ArePlugins(pipeline.Processors)));

    private static bool AreRoutes(YamlNode? node) =>
        node is YamlList list
        && list.Items.Any(item =>
            item is YamlMap { Entries: [{ Value: YamlScalar route }] } && DataPrepperCondition.IsMatch(route.Text));

    private static bool ArePlugins(YamlEntry? entry) =>
        entry?.Value is YamlList list
        && list.Items.Any(item => item is YamlMap { Entries: [{ Value: YamlMap or YamlScalar { IsNull: true } }] });

    private static bool IsBareProcessor(YamlNode root) =>
        Configuration.IsBare(root)
        && ((YamlMap)root).Entries.Any(processor =>
            processor.Value is YamlMap settings && settings.Entries.Any(setting => IsTelling(processor, setting)));

    /// <summary>Whether a setting shows that a key such as <c>filter</c> is a Collector's processor.</summary>
    private static bool IsTelling(YamlEntry processor, YamlEntry setting) => setting.Value switch
    {
        _ when setting.Name == "error_mode" || IsNear(setting.Name, RuleLists) => true,
        YamlMap => processor.Name.StartsWith("filter", StringComparison.Ordinal)
            && SignalSettings.All.Any(signal => signal.Plural == setting.Name),
        YamlList { Items: [YamlMap action, ..] } => action["key"] is not null && action["action"] is not null,
        _ => setting.Name is "allow_all_keys" or "allowed_keys" or "blocked_values",
    };

    private static bool HoldsComponents(YamlNode node) => node switch
    {
        YamlMap map => map.Entries.Any(entry => IsSection(entry) || HoldsComponents(entry.Value)),
        YamlList list => list.Items.Any(HoldsComponents),

        // A ConfigMap holds its configuration as text.
        YamlScalar { Text: var text } =>
            ComponentSections.Any(section => text.Contains($"{section}:", StringComparison.Ordinal))
            && text.Split('\n').Any(line => line.Trim().Split(':') is [string key, _, ..] && RunsRules(key)),
        _ => false,
    };

    private static bool IsSection(YamlEntry entry) =>
        entry.Value is YamlMap components
        && components.Entries.Any(HasRules)
        && IsNear(entry.Name, ComponentSections);

    private static bool HasRules(YamlEntry component) =>
        RunsRules(component.Name)
        || (component.Value is YamlMap settings && settings.Entries.Any(setting => RuleLists.Contains(setting.Name)));

    private static bool RunsRules(string component) =>
        ProcessorReader.IsKnown(component) || ProcessorReader.TypeOf(component) == "routing";

    private static bool IsNear(string name, string[] names) =>
        names.Contains(name) || Spelling.Suggest(name, names) is not null;
}
