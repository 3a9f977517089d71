using Rulec.Diagnostics;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Reads <c>include</c> and <c>exclude</c>, whose properties differ by processor and by signal.</summary>
internal sealed class MatcherReader(SettingsReader settings)
{
    public static readonly string[] Keys = [Include, "exclude"];

    private const string Include = "include";
    private const string MetricNames = "metric_names";
    private const string Resources = "resources";
    private const string ResourceAttributes = "resource_attributes";
    private const string Expressions = "expressions";

    private static readonly string[] OfAnyItem = ["attributes", Resources, "libraries"];
    private static readonly string[] OfSpans = ["services", "span_names", "span_kinds", .. OfAnyItem];
    private static readonly string[] OfLogs = ["log_bodies", "log_severity_texts", "log_severity_number", .. OfAnyItem];
    private static readonly string[] General = [.. OfSpans.Union(OfLogs), MetricNames];

    private static readonly string[] OfFilteredLogs =
        ["bodies", "severity_texts", "severity_number", "record_attributes", ResourceAttributes];

    /// <summary>The conditions under which a filter drops an item.</summary>
    public IReadOnlyList<Group> ReadDrops(YamlMap section, Signal signal)
    {
        switch (signal)
        {
            case Signal.Logs:
                return Drops(ItemLevel.Log, Passes(section, OfFilteredLogs, OfFilteredLogs, ItemLevel.Log));
            case Signal.Traces:
                Node? passes = ReadSelection(section, signal, out Misfit? misfit);
                if (misfit is not null)
                {
                    settings.Reject(misfit.Place, misfit.Message);
                }

                return Drops(ItemLevel.Span, passes);
            default:
                // The resource and the name are asked apart, so `exclude` drops what matches either.
                string[] known = [MetricNames, ResourceAttributes, Expressions];
                return RefusesExpressions(section)
                    ? []
                    :
                    [
                        .. Drops(ItemLevel.Resource, Passes(section, known, [ResourceAttributes], ItemLevel.Resource)),
                        .. Drops(ItemLevel.Metric, Passes(section, known, [MetricNames], ItemLevel.Metric)),
                    ];
        }
    }

    /// <summary>Whether a processor works on an item of a signal, or null if it works on all.</summary>
    public Node? ReadSelection(YamlMap section, Signal signal, out Misfit? misfit)
    {
        // On metrics, the Collector accepts `resources` and never looks at it.
        (string[] accepted, string[] used, ItemLevel level) = signal switch
        {
            Signal.Logs => (OfLogs, OfLogs, ItemLevel.Log),
            Signal.Traces => (OfSpans, OfSpans, ItemLevel.Span),
            _ => ((string[])[MetricNames, Resources], (string[])[MetricNames], ItemLevel.Metric),
        };
        misfit = MatchersOf(section).Select(matcher => FindMisfit(matcher, accepted, signal)).FirstOrDefault(
            found => found is not null);
        return Passes(section, General, used, level);
    }

    private static Group[] Drops(ItemLevel level, Node? passes) =>
        passes is null ? [] : [new Group(level, [new Not(passes)], [])];

    private static IEnumerable<YamlEntry> MatchersOf(YamlMap section) =>
        Keys.Select(key => section[key]).OfType<YamlEntry>();

    private static YamlEntry[] Given(YamlMap matcher, string[] names) =>
    [
        .. names.Select(name => matcher[name]).OfType<YamlEntry>()
            .Where(property => property.Value is not YamlList { Items: [] }),
    ];

    private Misfit? FindMisfit(YamlEntry matcher, string[] accepted, Signal signal)
    {
        YamlMap properties = settings.Map(matcher.Value);
        if (Given(properties, [.. General.Except([.. accepted, MetricNames])]) is [YamlEntry foreign, ..])
        {
            return new Misfit(foreign.Key, $"'{foreign.Name}' cannot match {EnumNames.Of(signal)}");
        }

        string message = $"to match {EnumNames.Of(signal)}, '{matcher.Name}' needs {Prose.List(accepted, "or")}";
        return Given(properties, accepted) is [] ? new Misfit(matcher.Key, message) : null;
    }

    private bool RefusesExpressions(YamlMap section)
    {
        YamlEntry? type = MatchersOf(section)
            .Select(matcher => settings.Map(matcher.Value)[Matcher.TypeKey])
            .FirstOrDefault(entry => settings.Word(entry) == "expr");
        if (type is not null)
        {
            settings.Diagnostics.Error(
                DiagnosticCode.NotSupported,
                type.Value.Span,
                "the match type 'expr' is not supported",
                "write the expressions as OTTL, under metric_conditions");
        }

        return type is not null;
    }

    /// <summary>Whether an item is included and not excluded, or null if no property is used.</summary>
    private Node? Passes(YamlMap section, string[] known, string[] used, ItemLevel level)
    {
        List<Node> tests = [];
        foreach (YamlEntry entry in MatchersOf(section))
        {
            YamlMap properties = settings.Map(entry.Value, [Matcher.TypeKey, Matcher.CacheKey, .. known]);
            var matcher = new Matcher(settings, entry, properties);
            Node[] all = [.. Given(properties, used).Select(property => matcher.Test(property, level))];
            if (all.Length > 0)
            {
                tests.Add(entry.Name == Include ? Logical.And(all) : new Not(Logical.And(all)));
            }
        }

        return tests.Count == 0 ? null : Logical.And(tests);
    }
}
