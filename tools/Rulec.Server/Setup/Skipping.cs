using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Yaml;

namespace Rulec.Server.Setup;

/// <summary>Takes what <c>--skip</c> names out of a configuration, as if the file did not have it.</summary>
internal sealed class Skipping(IReadOnlyList<string> names, DiagnosticBag diagnostics)
{
    private static readonly string[] Sections = ["receivers", "processors", "exporters", "connectors", "extensions"];

    private readonly HashSet<string> _used = [];

    public bool HasSkipped => _used.Count > 0;

    public YamlMap Prune(YamlMap root)
    {
        YamlMap pruned = Change(
            PruneSections(root),
            "service",
            service => Change(PruneSections(service), "pipelines", PrunePipelines));
        foreach (string name in names.Except(_used))
        {
            diagnostics.Warning(DiagnosticCode.UnusedName, root.Span, $"--skip names '{name}', which the file lacks");
        }

        return pruned;
    }

    private static YamlMap Change(YamlMap map, string key, Func<YamlMap, YamlMap> change) => new(
        map.Span,
        [
            .. map.Entries.Select(entry =>
                entry.Name == key && entry.Value is YamlMap value ? entry with { Value = change(value) } : entry),
        ]);

    private YamlMap PrunePipelines(YamlMap pipelines) => new(
        pipelines.Span,
        [
            .. pipelines.Entries.Select(entry =>
                entry.Value is YamlMap pipeline ? entry with { Value = PruneSections(pipeline) } : entry),
        ]);

    private YamlMap PruneSections(YamlMap map) => new(
        map.Span,
    [
        .. map.Entries.Select(
            entry => Sections.Contains(entry.Name) ? entry with { Value = Prune(entry.Value) } : entry),
    ]);

    /// <summary>The definitions of components, or a list of their names, which may be one text with commas.</summary>
    private YamlNode Prune(YamlNode node) => node switch
    {
        YamlMap map => new YamlMap(map.Span, [.. map.Entries.Where(entry => !IsSkipped(entry.Name))]),
        YamlList list =>
            new YamlList(
                list.Span, [.. list.Items.Where(item => item is not YamlScalar name || !IsSkipped(name.Text))]),
        YamlScalar text when text.Text.Split(',').Any(IsSkipped) =>
            Prune(new YamlList(text.Span, [.. text.Text.Split(',').Select(name => text with { Text = name })])),
        _ => node,
    };

    private bool IsSkipped(string component)
    {
        string[] naming = [.. names.Where(name => name == component || name == ProcessorReader.TypeOf(component))];
        _used.UnionWith(naming);
        return naming.Length > 0;
    }
}
