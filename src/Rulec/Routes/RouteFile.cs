using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Dialects.DataPrepper;
using Rulec.Runtime.Errors;
using Rulec.Sets;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Routes;

/// <summary>
/// Reads Data Prepper's conditional routes: a list alone, under <c>route:</c>, or in a pipeline file.
/// </summary>
internal sealed class RouteFile
{
    private const string Form = "write each route as - name: 'expression'";

    private const string BareListAdvice =
        "if these are OTTL statements, list them under 'transform:' and a key such as 'log_statements:', or put them "
        + $"in an .ottl file; a list alone is read as Data Prepper routes, so otherwise {Form}";

    private readonly YamlNode _root;
    private readonly Compilation _compilation;
    private readonly SettingsReader _settings;

    private RouteFile(YamlNode root, Compilation compilation) =>
        (_root, _compilation, _settings) = (root, compilation, new SettingsReader(compilation));

    /// <summary>The file, or null if the text is not YAML or is meant for the Collector.</summary>
    public static RouteFile? TryOpen(SourceText source, CompileOptions options)
    {
        if (options.Dialect is not (null or Dialect.DataPrepper) || !CollectorFile.Is(source))
        {
            return null;
        }

        var compilation = new Compilation(source, options);
        YamlNode? root = YamlReader.Read(source, compilation.Options.Limits, compilation.Diagnostics);
        bool holdsRoutes =
            root is YamlList || (root is YamlMap map && (RoutesOf(map) is not null || map.Entries.Any(IsPipeline)));
        return holdsRoutes ? new RouteFile(root!, compilation) : null;
    }

    /// <summary>The set of the routes, or null if the file has errors.</summary>
    public AnalyzedSet? Analyze(out IReadOnlyList<Diagnostic> diagnostics)
    {
        IReadOnlyList<SetEntry> routes = Read(out IReadOnlyList<Diagnostic> ofFile);
        AnalyzedSet? set = SetPipeline.Analyze(routes, out IReadOnlyList<Diagnostic> ofRoutes);
        diagnostics = [.. ofFile.Concat(ofRoutes).OrderBy(found => found.Span.Start)];
        return ofFile.Count == 0 ? set : null;
    }

    /// <summary>The routes, and what is wrong with the YAML around them.</summary>
    public IReadOnlyList<SetEntry> Read(out IReadOnlyList<Diagnostic> diagnostics)
    {
        if (_compilation.Options.Pipeline is { } wanted && (_root is YamlList || RoutesOf(_root) is not null))
        {
            string message = $"there is no pipeline named '{wanted}': the file holds only routes";
            _compilation.Diagnostics.Error(DiagnosticCode.InvalidOption, _root.Span.Slice(0, 0), message);
        }

        IReadOnlyList<YamlNode> items = _root is YamlMap file
            ? _settings.List(RoutesOf(file) ?? ChoosePipeline(file))
            : ((YamlList)_root).Items;
        SetEntry[] routes = [.. items.Select(ReadRoute).OfType<SetEntry>()];
        diagnostics = _compilation.Diagnostics.ToList();
        return routes;
    }

    private static YamlEntry? RoutesOf(YamlNode node) =>
        (node as YamlMap)?.Entries.FirstOrDefault(entry => entry.Name is "route" or "routes");

    private static bool IsPipeline(YamlEntry entry) =>
        !CollectorFile.IsSection(entry.Name)
        && entry.Value is YamlMap pipeline
        && (RoutesOf(pipeline) ?? pipeline["sink"]) is not null;

    private YamlEntry? ChoosePipeline(YamlMap file)
    {
        string? wanted = _compilation.Options.Pipeline;
        YamlEntry[] routed = [.. file.Entries.Where(entry => RoutesOf(entry.Value) is not null)];
        YamlEntry[] chosen = Array.FindAll(routed, entry => wanted is null || entry.Name == wanted);
        if (chosen is [YamlEntry only])
        {
            return RoutesOf(only.Value);
        }

        string message = (chosen.Length, wanted) switch
        {
            ( > 1, _) => "several pipelines have routes",
            (_, null) => "no pipeline has a 'route' list",
            _ => $"no pipeline named '{wanted}' has routes",
        };
        string names = Prose.List([.. routed.Select(entry => entry.Name)], "or");
        string? help = routed.Length == 0 ? null : $"choose {names}, with --pipeline or the Pipeline of a pack's item";
        _compilation.Diagnostics.Error(DiagnosticCode.InvalidOption, file.Span.Slice(0, 0), message, help);
        return null;
    }

    private SetEntry? ReadRoute(YamlNode item)
    {
        if (item is not YamlMap { Entries: [{ Value: YamlScalar { IsNull: false } expression } route] })
        {
            string help = _root is YamlList ? BareListAdvice : Form;
            _compilation.Diagnostics.Error(
                DiagnosticCode.TypeMismatch, item.Span, "expected one name and its expression", help);
            return null;
        }

        SourceText source = _compilation.Source;
        int[] offsets = ScalarOffsets.Of(expression);
        var excerpt = new Excerpt(expression.Text, source, offset => offsets[offset]);
        return new SetEntry(route.Name, route.Key.Span, () => Pipeline.Translate(
            Dialect.DataPrepper,
            new Compilation(source, _compilation.Options),
            compilation => DataPrepperLanguage.Instance.Translate(compilation, excerpt)));
    }
}
