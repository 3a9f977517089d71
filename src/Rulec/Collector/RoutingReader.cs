using System.Text.RegularExpressions;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Syntax;
using Rulec.Yaml;
using Group = Rulec.Dialects.Ottl.Group;

namespace Rulec.Collector;

/// <summary>An entry of a routing table.</summary>
/// <param name="Test">Its one condition, in its context.</param>
/// <param name="Pipelines">Where the items that match go.</param>
/// <param name="Copies">Whether those items also go on to the later routes.</param>
internal sealed record Route(Group Test, IReadOnlyList<Excerpt> Pipelines, bool Copies)
{
    /// <summary>A condition on the request, for which <see cref="Test"/> is the answer without headers.</summary>
    public HeaderTest? Header { get; init; }
}

/// <summary>Whether some header of a name has a value, or with <c>!=</c>, none has.</summary>
internal sealed record HeaderTest(string Name, string Value, bool IsNegated);

internal sealed record RoutingTable(IReadOnlyList<Route> Routes, IReadOnlyList<Excerpt> Defaults);

/// <summary>Reads the settings of a <c>routing</c> connector.</summary>
internal sealed partial class RoutingReader(SettingsReader settings)
{
    private static readonly ItemLevel[] Levels =
        [ItemLevel.Resource, ItemLevel.Log, ItemLevel.Span, ItemLevel.Metric, ItemLevel.DataPoint];

    private enum Delivery
    {
        Move,
        Copy,
    }

    [GeneratedRegex("""\A\s*(request\["(.*)"\])\s*([=!]=)\s*"(.*)"\s*\z""", RegexOptions.NonBacktracking)]
    private static partial Regex RequestCondition { get; }

    public RoutingTable Read(YamlEntry entry)
    {
        YamlMap connector = settings.Map(entry.Value, "table", "default_pipelines", "error_mode", "match_once");
        if (connector["match_once"] is { } once && !settings.Flag(once))
        {
            settings.Reject(once.Key, "the Collector no longer has 'match_once: false'", "use 'action: copy'");
        }

        if (connector["table"]?.Value is null or YamlList { Items: [] })
        {
            settings.Reject(entry.Key, $"'{entry.Name}' needs at least one route under 'table'");
        }

        ErrorMode usual = settings.Compilation.Options.OttlVersion == 1 ? ErrorMode.Ignore : ErrorMode.Propagate;
        ErrorMode mode = settings.Choice(connector["error_mode"], Enum.GetValues<ErrorMode>()) ?? usual;
        return new RoutingTable(
            [.. settings.List(connector["table"]).Select(route => ReadRoute(route, mode)).OfType<Route>()],
            settings.Words(connector["default_pipelines"]));
    }

    private Route? ReadRoute(YamlNode node, ErrorMode mode)
    {
        YamlMap route = settings.Map(node, "context", "statement", "condition", "pipelines", "action");
        IReadOnlyList<Excerpt> pipelines = settings.Words(route["pipelines"]);
        (YamlEntry? statement, YamlEntry? condition) = (route["statement"], route["condition"]);
        if (pipelines.Count == 0 || (statement is null) == (condition is null))
        {
            settings.Reject(node, "a route needs 'pipelines', and either a 'condition' or a 'statement'");
            return null;
        }

        if (settings.Text((statement ?? condition)!.Value) is not { } text)
        {
            return null;
        }

        bool copies = settings.Choice(route["action"], Enum.GetValues<Delivery>()) == Delivery.Copy;
        if (settings.Word(route["context"]) == "request")
        {
            // A header that is absent equals nothing.
            return ReadHeaderTest(text, node) is { } header
                ? new Route(new Group(ItemLevel.Resource, [Constant.Of(header.IsNegated)], []), pipelines, copies)
                {
                    Header = header,
                }
                : null;
        }

        Group? test = new GroupTranslator(settings.Compilation, settings.Choice(route["context"], Levels), mode)
        {
            Candidates = [.. Levels, ItemLevel.Scope],
        }.TranslateRoute(text, isStatement: statement is not null);
        return test is null ? null : new Route(test, pipelines, copies);
    }

    private HeaderTest? ReadHeaderTest(Excerpt text, YamlNode route)
    {
        if (RequestCondition.Match(text.Text) is not { Success: true, Groups: var parts })
        {
            settings.Reject(route, """a condition on the request has the form request["name"] == "value", or !=""");
            return null;
        }

        if (!settings.Compilation.Options.HasRequestHeaders)
        {
            ClientFields.Warn(settings.Diagnostics, text.SpanOf(parts[1].Index, parts[1].Length), parts[1].Value);
        }

        return new HeaderTest(parts[2].Value, parts[4].Value, IsNegated: parts[3].Value == "!=");
    }
}
