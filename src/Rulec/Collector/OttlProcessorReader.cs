using Rulec.Diagnostics;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Translates the settings of a <c>transform</c> or a <c>filter</c> processor.</summary>
internal sealed class OttlProcessorReader(SettingsReader settings)
{
    private const string ErrorModeKey = "error_mode";
    private const string ContextKey = "context";
    private const string Statements = "statements";
    private const string Conditions = "conditions";
    private const string SpanMatchers = "spans";
    private const string NoProfiles = "Rulec reads logs, traces and metrics";

    // Both processors have had this default since v0.153.
    private const ErrorMode DefaultErrorMode = ErrorMode.Ignore;

    public Func<SignalSettings, Step> ReadTransform(YamlEntry entry)
    {
        const string Flatten = "flatten_data";
        const string Profiles = "profile_statements";
        YamlMap processor = settings.Map(
            entry.Value,
            [ErrorModeKey, .. SignalSettings.All.Select(signal => signal.StatementsKey), Profiles, Flatten]);
        settings.Skip(processor[Profiles], NoProfiles);

        ErrorMode mode = ErrorModeOf(processor) ?? DefaultErrorMode;
        bool flattens = settings.Flag(processor[Flatten]);
        return signal => new Step(ReadTransform(processor, signal, mode, flattens && signal.Signal == Signal.Logs));
    }

    public Func<SignalSettings, Step> ReadFilter(YamlEntry entry)
    {
        string[] profiles = ["profile_conditions", "profiles"];
        IEnumerable<string> lists =
            SignalSettings.All.SelectMany(signal => (string[])[signal.ConditionsKey, signal.Plural]);
        YamlMap processor = settings.Map(entry.Value, [ErrorModeKey, .. lists, .. profiles, SpanMatchers]);
        Array.ForEach(profiles, key => settings.Skip(processor[key], NoProfiles));

        ErrorMode mode = ErrorModeOf(processor) ?? DefaultErrorMode;
        return signal => new Step(ReadFilter(processor, signal, mode));
    }

    private static string OlderKeyOf(ItemLevel level) => level == ItemLevel.Log ? "log_record" : Contexts.NameOf(level);

    private Node ReadTransform(YamlMap processor, SignalSettings signal, ErrorMode mode, bool flattens)
    {
        IReadOnlyList<YamlNode> groups = GroupsOf(processor[signal.StatementsKey], Statements);
        Node steps = Block.Statements([.. groups.Select(group => ReadStatements(group, signal, mode, flattens))]);
        return flattens ? Stage.Flattened(steps) : steps;
    }

    private Node ReadStatements(YamlNode node, SignalSettings signal, ErrorMode inherited, bool flattens)
    {
        const string SharedCache = "shared_cache";
        YamlMap group = settings.Map(node, ContextKey, ErrorModeKey, Conditions, Statements, SharedCache);
        settings.Refuse(
            group[SharedCache], "a cache lasts for one group on one item, so put these statements in one group");
        if (group[ContextKey] is null && settings.List(group[Statements]) is [] && group[Conditions] is null)
        {
            settings.Reject(group, "a group without statements needs a 'context'");
        }

        GroupTranslator translator = TranslatorFor(group, signal, inherited, flattens);
        Group? translated = translator.Translate(RulesOf(group[Statements]), RulesOf(group[Conditions]));
        return translated is null ? Constant.Nothing : Stage.Transform(translated);
    }

    private Node ReadFilter(YamlMap processor, SignalSettings signal, ErrorMode mode)
    {
        IReadOnlyList<YamlNode> groups = GroupsOf(processor[signal.ConditionsKey], Conditions);
        if (groups.Count > 0 && processor[signal.Plural] is { Value: YamlMap { Entries: [_, ..] } } older)
        {
            string message = $"a filter cannot have both '{signal.ConditionsKey}' and '{signal.Plural}'";
            settings.Diagnostics.Error(DiagnosticCode.NotAllowedHere, older.Key.Span, message);
        }

        if (groups.Count > 0 && signal.Signal == Signal.Traces && processor[SpanMatchers] is { } ignored)
        {
            settings.Skip(ignored, $"the Collector ignores it beside '{signal.ConditionsKey}'");
        }

        return groups.Count > 0
            ? Block.Statements([.. groups.Select(group => ReadConditions(group, signal, mode))])
            : ReadOlderForms(processor, signal, mode);
    }

    /// <summary>Unlike statements, the conditions of a group each have a context of their own.</summary>
    private Node ReadConditions(YamlNode node, SignalSettings signal, ErrorMode inherited)
    {
        YamlMap group = settings.Map(node, ContextKey, ErrorModeKey, Conditions);
        GroupTranslator translator = TranslatorFor(group, signal, inherited);
        IEnumerable<Group?> each = RulesOf(group[Conditions]).Select(rule => translator.Translate([], [rule]));

        // Even without conditions, a group drops the resources that hold nothing.
        return Stage.Filter([.. each.OfType<Group>().DefaultIfEmpty(new Group(ItemLevel.Resource, [], []))]);
    }

    private Node ReadOlderForms(YamlMap processor, SignalSettings signal, ErrorMode mode)
    {
        ItemLevel[] levels = [.. signal.Levels.Where(level => level != ItemLevel.Scope)];
        string[] matcherKeys = signal.Signal switch
        {
            Signal.Traces => [],
            Signal.Logs => MatcherReader.Keys,
            _ => [.. MatcherReader.Keys, Matcher.CacheKey],
        };
        YamlMap section = settings.Map(processor[signal.Plural]?.Value, [.. levels.Select(OlderKeyOf), .. matcherKeys]);
        YamlMap matchers = signal.Signal == Signal.Traces
            ? settings.Map(processor[SpanMatchers]?.Value, MatcherReader.Keys)
            : section;
        ItemLevel[] listed = Array.FindAll(levels, level => section[OlderKeyOf(level)] is not null);
        if ((matchers["include"] ?? matchers["exclude"]) is not { } matcher)
        {
            IEnumerable<Group?> groups = listed.Select(level => new GroupTranslator(settings.Compilation, level, mode)
                .Translate([], RulesOf(section[OlderKeyOf(level)])));
            return Stage.Filter([.. groups.OfType<Group>()]);
        }

        if (listed.Length > 0)
        {
            string message = $"a filter cannot have both '{matcher.Name}' and '{OlderKeyOf(listed[0])}'";
            settings.Diagnostics.Error(DiagnosticCode.NotAllowedHere, matcher.Key.Span, message);
        }

        return Stage.Filter(new MatcherReader(settings).ReadDrops(matchers, signal.Signal));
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

    private GroupTranslator TranslatorFor(
        YamlMap group, SignalSettings signal, ErrorMode inherited, bool flattens = false) =>
        new(settings.Compilation, settings.Choice(group[ContextKey], signal.Levels), ErrorModeOf(group) ?? inherited)
        {
            Candidates = signal.Levels,
            IsFlattened = flattens,
            HowToGiveContext = level => $"a group with 'context: {Contexts.NameOf(level)}'",
        };

    private IReadOnlyList<Excerpt> RulesOf(YamlEntry? entry) => settings.Texts(settings.List(entry));

    private ErrorMode? ErrorModeOf(YamlMap map) => settings.Choice(map[ErrorModeKey], Enum.GetValues<ErrorMode>());
}
