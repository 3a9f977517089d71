using Rulec.Diagnostics;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

/// <summary>Compiles the expressions of a pipeline's plugins, run or not, and checks the routes of its sinks.</summary>
internal sealed class PipelineChecker(Compilation compilation)
{
    /// <summary>The route of the events that match no other.</summary>
    private const string DefaultRoute = "_default";

    private static readonly string[] ExpressionOptions = ["when", "value_expression", "condition"];

    /// <summary>The options that hold data, patterns or code, in which nothing is an expression.</summary>
    private static readonly string[] VerbatimOptions =
    [
        "value", "default_values", "map", "match", "pattern_definitions", "from", "to", "script", "template_content",
        "username", "password",
    ];

    public void Check(PipelineDefinition pipeline)
    {
        foreach (YamlEntry section in pipeline.Settings.Entries.Where(entry => entry != pipeline.Routes))
        {
            CheckExpressions(section.Name, section.Value);
        }

        string[] routes =
        [
            .. ((pipeline.Routes?.Value as YamlList)?.Items ?? []).OfType<YamlMap>()
                .SelectMany(route => route.Entries).Select(route => route.Name),
        ];
        IEnumerable<YamlScalar> used = PluginSettings.ListOf(pipeline.Settings["sink"], compilation.Diagnostics)
            .SelectMany(sink => sink.Texts("routes"));
        foreach (YamlScalar name in used.Where(name => name.Text != DefaultRoute && !routes.Contains(name.Text)))
        {
            string help = Spelling.Suggest(name.Text, routes)
                ?? (routes.Length == 0 ? "this pipeline has no routes" : $"the routes are {Prose.List(routes, "and")}");
            compilation.Diagnostics.Error(
                DiagnosticCode.UnknownName, name.Span, $"no route is named '{name.Text}'", help);
        }
    }

    private static bool HoldsExpression(string option) =>
        option.EndsWith("_when", StringComparison.Ordinal) || ExpressionOptions.Contains(option);

    private void CheckExpressions(string option, YamlNode value)
    {
        switch (value)
        {
            case YamlMap map:
                foreach (YamlEntry entry in map.Entries.Where(entry => !VerbatimOptions.Contains(entry.Name)))
                {
                    CheckExpressions(entry.Name, entry.Value);
                }

                break;
            case YamlList list:
                foreach (YamlNode item in list.Items)
                {
                    CheckExpressions(option, item);
                }

                break;
            case YamlScalar { IsNull: false } text when HoldsExpression(option):
                DataPrepperLanguage.Instance.Translate(compilation, YamlContent.ExcerptOf(text));
                break;
            case YamlScalar text when text.Text.Contains(FormatString.Opening, StringComparison.Ordinal):
                new FormatString(YamlContent.ExcerptOf(text), compilation).Translate();
                break;
        }
    }
}
