using Rulec.Dialects.Ottl;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>Checks the OTTL in the processors and connectors that Rulec does not run.</summary>
internal sealed class UnappliedRules(SettingsReader settings)
{
    private const string Conditions = "conditions";

    private static readonly Dictionary<string, ItemLevel> CountedItems = new()
    {
        ["logs"] = ItemLevel.Log,
        ["spans"] = ItemLevel.Span,
        ["spanevents"] = ItemLevel.SpanEvent,
        ["metrics"] = ItemLevel.Metric,
        ["datapoints"] = ItemLevel.DataPoint,
    };

    public void Check(YamlEntry component)
    {
        switch (ProcessorReader.TypeOf(component.Name), component.Value)
        {
            case ("tail_sampling", YamlMap sampler):
                CheckPolicies(sampler);
                break;
            case ("logdedup" or "log_dedup", YamlMap processor):
                CheckConditions(processor[Conditions], ItemLevel.Log);
                break;
            case ("count" or "sum" or "signaltometrics" or "signal_to_metrics", YamlMap connector):
                settings.Skip(connector["profiles"], "Rulec reads logs, traces and metrics");
                foreach ((string key, ItemLevel level) in CountedItems)
                {
                    CheckMetrics(connector[key]?.Value, level);
                }

                break;
        }
    }

    private static IEnumerable<YamlMap> MapsIn(YamlNode? node) => node switch
    {
        YamlMap map => map.Entries.Select(entry => entry.Value).OfType<YamlMap>(),
        YamlList list => list.Items.OfType<YamlMap>(),
        _ => [],
    };

    // Policies such as `and` and `composite` hold others, under keys of their own.
    private void CheckPolicies(YamlMap policy)
    {
        if (policy["ottl_condition"]?.Value is YamlMap conditions)
        {
            CheckConditions(conditions["span"], ItemLevel.Span);
            CheckConditions(conditions["spanevent"], ItemLevel.SpanEvent);
        }

        IEnumerable<YamlNode> lists = policy.Entries.Select(entry => entry.Value).OfType<YamlList>();
        foreach (YamlMap inner in MapsIn(policy).Concat(lists.SelectMany(MapsIn)))
        {
            CheckPolicies(inner);
        }
    }

    private void CheckMetrics(YamlNode? metrics, ItemLevel level)
    {
        foreach (YamlMap metric in MapsIn(metrics))
        {
            CheckConditions(metric[Conditions], level);
            IEnumerable<YamlNode> values =
                from aggregation in MapsIn(metric)
                from entry in aggregation.Entries
                where entry.Name is "value" or "count" && entry.Value is YamlScalar { IsNull: false }
                select entry.Value;

            // That function belongs to the connector.
            foreach (Excerpt value in settings.Texts(values)
                .Where(value => !value.Text.Contains("AdjustedCount(", StringComparison.Ordinal)))
            {
                TranslatorFor(level).CheckValue(value);
            }
        }
    }

    private void CheckConditions(YamlEntry? conditions, ItemLevel level) =>
        TranslatorFor(level).Translate([], settings.Texts(settings.List(conditions)));

    private GroupTranslator TranslatorFor(ItemLevel level) => new(settings.Compilation, level, ErrorMode.Propagate);
}
