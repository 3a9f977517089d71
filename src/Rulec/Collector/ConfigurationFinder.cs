using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>A part of a file that is one Collector's configuration.</summary>
/// <param name="Root">The map of its sections.</param>
/// <param name="Span">The key that it stands under, or its start.</param>
/// <param name="IsOverlay">Whether it is a chart's values, which Helm lays over the chart's own.</param>
internal sealed record FoundConfiguration(YamlNode Root, SourceSpan Span, bool IsOverlay);

/// <summary>Finds the configurations in a file: its documents, or what they hold as YAML or as text.</summary>
internal sealed partial class ConfigurationFinder(Compilation compilation)
{
    // The aliases of each embedded one may stand for as much text as those of a file.
    private const int MaxConfigurations = 100;

    private readonly HashSet<YamlNode> _searched = new(ReferenceEqualityComparer.Instance);
    private readonly List<FoundConfiguration> _found = [];
    private readonly RuleLimits _limits = compilation.Options.Limits;
    private readonly DiagnosticBag _diagnostics = compilation.Diagnostics;

    [GeneratedRegex(@"^[ \t]*otelcol\.\w+\.[\w.]+[ \t]+""[^""\n]*""[ \t]*\{", RegexOptions.Multiline)]
    private static partial Regex AlloyBlock { get; }

    /// <summary>An action of Go's templates or of Jinja, where YAML expects a key or a value.</summary>
    [GeneratedRegex(@"(?<=^|[-:][ \t]|[\[,])[ \t]{0,80}(?<mark>\{[{%])", RegexOptions.Multiline)]
    private static partial Regex TemplateAction { get; }

    [GeneratedRegex(@"^[ \t]{0,80}(processors|connectors|pipelines):", RegexOptions.Multiline)]
    private static partial Regex SectionLine { get; }

    public static bool HasAlloyExtension(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".alloy" or ".river";

    /// <summary>The configurations, or none after reporting why.</summary>
    public IReadOnlyList<FoundConfiguration> Find()
    {
        SourceText source = compilation.Source;
        IReadOnlyList<YamlNode> documents = HasAlloyExtension(source.FileName)
            ? []
            : Parse(source.Whole, bag => YamlReader.ReadAll(source, _limits, bag));
        foreach (YamlNode document in documents)
        {
            bool isResource = document is YamlMap map && map["kind"] is not null;
            Search(document, document.Span.Slice(0, 0), isRoot: true, isValues: !isResource);
        }

        if (_found.Count > MaxConfigurations)
        {
            _diagnostics.Error(DiagnosticCode.LimitExceeded, _found[^1].Span, "the file has too many configurations");
        }

        if (_found.Count > 0 || _diagnostics.HasErrors)
        {
            return _diagnostics.HasErrors ? [] : _found;
        }

        bool isAlloy = documents is [] || AlloyBlock.IsMatch(source.Text);
        if (!isAlloy && documents is [YamlNode only] && MayBeMisspelt(only))
        {
            return [new FoundConfiguration(only, source.Whole.Slice(0, 0), IsOverlay: false)];
        }

        if (isAlloy)
        {
            RefuseAlloy();
        }
        else
        {
            _diagnostics.Error(
                DiagnosticCode.UnknownDialect,
                source.Whole.Slice(0, 0),
                "the file holds no Collector configuration",
                "one has a 'processors' section; if these are a chart's values, check what 'helm template' makes");
        }

        return [];
    }

    private static bool MayBeMisspelt(YamlNode root) => root is not YamlMap map || IsMostly(
        map, key => Configuration.Sections.Contains(key) || Spelling.Suggest(key, Configuration.Sections) is not null);

    private static bool IsMostly(YamlMap map, Func<string, bool> test) =>
        2 * map.Entries.Count(entry => test(entry.Name)) >= map.Entries.Count;

    // Other tools have keys of these names too, among many of their own.
    private static bool IsConfiguration(YamlMap map) =>
        (map["service"]?.Value as YamlMap)?["pipelines"]?.Value is YamlMap
        || ((map["processors"] ?? map["connectors"])?.Value is YamlMap
            && IsMostly(map, Configuration.Sections.Contains));

    private void Search(YamlNode node, SourceSpan place, bool isRoot, bool isValues)
    {
        if (!_searched.Add(node))
        {
            return;
        }

        switch (node)
        {
            case YamlMap map when IsConfiguration(map) || (isRoot && Configuration.IsBare(map)):
                _found.Add(new FoundConfiguration(map, place, IsOverlay: isValues && !isRoot));
                break;
            case YamlMap map:
                foreach (YamlEntry entry in map.Entries)
                {
                    Search(entry.Value, entry.Key.Span, isRoot: false, isValues);
                }

                break;
            case YamlList list:
                foreach (YamlNode item in list.Items)
                {
                    Search(item, item.Span, isRoot: false, isValues);
                }

                break;
            case YamlScalar { Embedding: null } text when !isRoot && SectionLine.IsMatch(text.Text):
                foreach (YamlNode document in Parse(text.Span, bag => YamlReader.ReadAll(text, _limits, bag)))
                {
                    Search(document, place, isRoot: false, isValues);
                }

                break;
        }
    }

    /// <summary>The documents of a text. One that is not YAML gets its error, or is named for what it is.</summary>
    private IReadOnlyList<YamlNode> Parse(SourceSpan text, Func<DiagnosticBag, IReadOnlyList<YamlNode>?> read)
    {
        if (read(new DiagnosticBag()) is { } documents)
        {
            return documents;
        }

        if (TemplateAction.Match(text.Text) is { Success: true } action)
        {
            _diagnostics.Error(
                DiagnosticCode.NotSupported,
                text.Slice(action.Groups["mark"].Index, 2),
                "the file is a template, and has not been rendered",
                "check what it renders to, such as the output of 'helm template'");
        }
        else if (AlloyBlock.IsMatch(text.Text))
        {
            RefuseAlloy();
        }
        else
        {
            read(_diagnostics);
        }

        return [];
    }

    private void RefuseAlloy() => _diagnostics.Error(
        DiagnosticCode.NotSupported,
        compilation.Source.Whole.Slice(0, 0),
        "the file is for Grafana Alloy, whose syntax Rulec does not read",
        "put its statements in an .ottl file, or in a Collector's YAML");
}
