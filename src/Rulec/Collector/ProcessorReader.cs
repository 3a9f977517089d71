using Rulec.Diagnostics;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Translates the settings of a <c>transform</c> or a <c>filter</c> processor.</summary>
internal sealed class ProcessorReader(Compilation compilation, SettingsReader settings)
{
    private const string Transform = "transform";
    private const string Filter = "filter";
    private const string ErrorModeKey = "error_mode";
    private const string ContextKey = "context";
    private const string Statements = "statements";
    private const string Conditions = "conditions";
    private const string NoProfiles = "Rulec reads logs, traces and metrics";
    private const string UseConditions =
        "write it as OTTL conditions, under log_conditions, trace_conditions or metric_conditions";

    // Both processors have had this default since v0.153.
    private const ErrorMode DefaultErrorMode = ErrorMode.Ignore;

    private static readonly string[] MatcherKeys = ["include", "exclude", "regexp"];

    public static bool IsKnown(string name) => PipelineReader.TypeOf(name) is Transform or Filter;

    /// <summary>What the processor does with each signal.</summary>
    public Dictionary<Signal, Node> Read(YamlEntry processor) =>
        PipelineReader.TypeOf(processor.Name) == Transform
            ? ReadTransform(processor.Value)
            : ReadFilter(processor.Value);

    private static string OlderKeyOf(ItemLevel level) => level == ItemLevel.Log ? "log_record" : Contexts.NameOf(level);

    private Dictionary<Signal, Node> ReadTransform(YamlNode node)
    {
        const string Flatten = "flatten_data";
        const string Profiles = "profile_statements";
        YamlMap processor = settings.Map(
            node, [ErrorModeKey, .. SignalSettings.All.Select(signal => signal.StatementsKey), Profiles, Flatten]);
        settings.Refuse(processor[Profiles], NoProfiles);
        settings.Refuse(processor[Flatten], "the log records of a resource always share it");

        ErrorMode mode = ErrorModeOf(processor) ?? DefaultErrorMode;
        return SignalSettings.All.ToDictionary(
            signal => signal.Signal, signal => ReadTransform(processor, signal, mode));
    }

    private Node ReadTransform(YamlMap processor, SignalSettings signal, ErrorMode mode)
    {
        IReadOnlyList<YamlNode> groups = GroupsOf(processor[signal.StatementsKey], Statements);
        return Block.Statements([.. groups.Select(group => ReadStatements(group, signal, mode))]);
    }

    private Node ReadStatements(YamlNode node, SignalSettings signal, ErrorMode inherited)
    {
        const string SharedCache = "shared_cache";
        YamlMap group = settings.Map(node, ContextKey, ErrorModeKey, Conditions, Statements, SharedCache);
        settings.Refuse(
            group[SharedCache], "a cache lasts for one group on one item, so put these statements in one group");
        Group? translated =
            TranslatorFor(group, signal, inherited).Translate(RulesOf(group[Statements]), RulesOf(group[Conditions]));
        return translated is null ? Constant.Nothing : Stage.Transform(translated);
    }

    private Dictionary<Signal, Node> ReadFilter(YamlNode node)
    {
        const string SpanMatchers = "spans";
        string[] profiles = ["profile_conditions", "profiles"];
        IEnumerable<string> lists =
            SignalSettings.All.SelectMany(signal => (string[])[signal.ConditionsKey, signal.Plural]);
        YamlMap processor = settings.Map(node, [ErrorModeKey, .. lists, .. profiles, SpanMatchers]);
        Array.ForEach(profiles, key => settings.Refuse(processor[key], NoProfiles));
        settings.Refuse(processor[SpanMatchers], UseConditions);

        ErrorMode mode = ErrorModeOf(processor) ?? DefaultErrorMode;
        return SignalSettings.All.ToDictionary(signal => signal.Signal, signal => ReadFilter(processor, signal, mode));
    }

    private Node ReadFilter(YamlMap processor, SignalSettings signal, ErrorMode mode)
    {
        IReadOnlyList<YamlNode> groups = GroupsOf(processor[signal.ConditionsKey], Conditions);
        if (groups.Count > 0 && processor[signal.Plural] is { Value: YamlMap { Entries: [_, ..] } } older)
        {
            string message = $"a filter cannot have both '{signal.ConditionsKey}' and '{signal.Plural}'";
            settings.Diagnostics.Error(DiagnosticCode.NotAllowedHere, older.Key.Span, message);
        }

        Node olderForm = ReadOlderConditions(processor[signal.Plural], signal, mode);
        return Block.Statements([olderForm, .. groups.Select(group => ReadConditions(group, signal, mode))]);
    }

    /// <summary>Unlike statements, the conditions of a group each have a context of their own.</summary>
    private Node ReadConditions(YamlNode node, SignalSettings signal, ErrorMode inherited)
    {
        YamlMap group = settings.Map(node, ContextKey, ErrorModeKey, Conditions);
        GroupTranslator translator = TranslatorFor(group, signal, inherited);
        return Stage.Filter(
            [.. RulesOf(group[Conditions]).Select(condition => translator.Translate([], [condition])).OfType<Group>()]);
    }

    private Node ReadOlderConditions(YamlEntry? entry, SignalSettings signal, ErrorMode mode)
    {
        ItemLevel[] levels = [.. signal.Levels.Where(level => level != ItemLevel.Scope)];
        YamlMap section = settings.Map(entry?.Value, [.. levels.Select(OlderKeyOf), .. MatcherKeys]);
        Array.ForEach(MatcherKeys, key => settings.Refuse(section[key], UseConditions));

        IEnumerable<Group?> groups = levels.Select(
            level => new GroupTranslator(compilation, level, mode).Translate([], RulesOf(section[OlderKeyOf(level)])));
        return Stage.Filter([.. groups.OfType<Group>().Where(group => group.Conditions.Count > 0)]);
    }

    /// <summary>The groups of a list. A flat list of rules is one group, which has them under a key.</summary>
    private IReadOnlyList<YamlNode> GroupsOf(YamlEntry? entry, string key)
    {
        IReadOnlyList<YamlNode> items = settings.List(entry);
        if (items.All(IsGroup))
        {
            return items;
        }

        if (items.FirstOrDefault(IsGroup) is { } group)
        {
            string help = $"put the others in a group too, under '{key}:'";
            settings.Diagnostics.Error(
                DiagnosticCode.NotAllowedHere, group.Span, $"a list holds {key} or groups of them, not both", help);
            return [];
        }

        return [new YamlMap(entry!.Value.Span, [entry with { Key = entry.Key with { Text = key } }])];

        // A rule with ': ' in it reads as a map too, and gets its own message.
        static bool IsGroup(YamlNode item) => item is YamlMap map && !SettingsReader.LooksLikeRule(map);
    }

    private GroupTranslator TranslatorFor(YamlMap group, SignalSettings signal, ErrorMode inherited) =>
        new(compilation, settings.Choice(group[ContextKey], signal.Levels), ErrorModeOf(group) ?? inherited)
        {
            Candidates = signal.Levels,
            HowToGiveContext = level => $"a group with 'context: {Contexts.NameOf(level)}'",
        };

    private IReadOnlyList<Excerpt> RulesOf(YamlEntry? entry) => settings.Texts(settings.List(entry));

    private ErrorMode? ErrorModeOf(YamlMap map) => settings.Choice(map[ErrorModeKey], Enum.GetValues<ErrorMode>());
}
