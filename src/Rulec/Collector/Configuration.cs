using Rulec.Runtime.Errors;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>The sections of one Collector's configuration.</summary>
internal sealed class Configuration
{
    public static readonly string[] Sections =
        ["receivers", "processors", "exporters", "connectors", "extensions", "service"];

    private readonly HashSet<string> _ends;

    public Configuration(SettingsReader settings, FoundConfiguration found)
    {
        // The processors' own documentation shows them without a section around them.
        bool isBare = IsBare(found.Root);
        YamlMap file = found.IsOverlay ? settings.Map(found.Root) : settings.Map(isBare ? null : found.Root, Sections);
        YamlMap service = settings.Map(file["service"]?.Value, "pipelines", "extensions", "telemetry");

        // Helm removes what is set to null.
        IReadOnlyList<YamlEntry> Components(YamlNode? section) =>
        [
            .. settings.Map(section).Entries.Where(each => !IsOverlay || each.Value is not YamlScalar { IsNull: true }),
        ];

        (Span, IsOverlay) = (found.Span, found.IsOverlay);
        Processors = Components(isBare ? found.Root : file["processors"]?.Value);
        Connectors = Components(file["connectors"]?.Value);
        Pipelines = settings.Map(service["pipelines"]?.Value);
        _ends =
        [
            .. from section in (string[])["receivers", "exporters", "connectors"]
               from entry in (file[section]?.Value as YamlMap)?.Entries ?? []
               select entry.Name,
        ];
    }

    public SourceSpan Span { get; }

    /// <inheritdoc cref="FoundConfiguration.IsOverlay"/>
    public bool IsOverlay { get; }

    public IReadOnlyList<YamlEntry> Processors { get; }

    public IReadOnlyList<YamlEntry> Connectors { get; }

    public YamlMap Pipelines { get; }

    public static bool IsBare(YamlNode root) =>
        root is YamlMap { Entries: [var first, ..] } && ProcessorReader.IsKnown(first.Name);

    /// <summary>Whether there are receivers and exporters, and these are among them.</summary>
    public bool DefinesAll(IEnumerable<string> ends) => _ends.Count > 0 && ends.All(_ends.Contains);
}
