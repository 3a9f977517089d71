using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// The settings of a processor or a sink, or of one of its entries. One of the wrong type is reported, and reads as
/// absent.
/// </summary>
/// <param name="Name">The name of the plugin.</param>
/// <param name="Span">Where to report what is wrong with the settings as a whole.</param>
/// <param name="Map">The settings.</param>
/// <param name="Diagnostics">Where to report.</param>
internal sealed record PluginSettings(string Name, SourceSpan Span, YamlMap Map, DiagnosticBag Diagnostics)
{
    private bool IsEntry { get; init; }

    private string Subject => IsEntry ? $"this entry of '{Name}'" : $"'{Name}'";

    public static IReadOnlyList<YamlNode> ItemsOf(YamlEntry? entry, DiagnosticBag diagnostics)
    {
        if (entry is { Value: not YamlList })
        {
            diagnostics.Error(DiagnosticCode.TypeMismatch, entry.Value.Span, $"expected a list for '{entry.Name}'");
        }

        return (entry?.Value as YamlList)?.Items ?? [];
    }

    /// <summary>The plugins of a list, each of which is a name and its settings.</summary>
    public static List<PluginSettings> ListOf(YamlEntry? list, DiagnosticBag diagnostics)
    {
        List<PluginSettings> plugins = [];
        foreach (YamlNode item in ItemsOf(list, diagnostics))
        {
            if (item is YamlMap { Entries: [var only] }
                && only.Value is YamlMap or YamlScalar { IsNull: true } or YamlScalar { Text: "" })
            {
                YamlMap settings = only.Value as YamlMap ?? new YamlMap(only.Key.Span, []);
                plugins.Add(new PluginSettings(only.Name, only.Key.Span, settings, diagnostics));
            }
            else
            {
                const string Help = "write - name: and indent its settings further than the name";
                diagnostics.Error(DiagnosticCode.TypeMismatch, item.Span, "expected one name and its settings", Help);
            }
        }

        return plugins;
    }

    public YamlScalar? Text(string option) => Map[option] is { } entry ? AsText(entry.Value, option) : null;

    /// <summary>An option that must be there, or null after reporting that it is not.</summary>
    public YamlScalar? Required(string option)
    {
        if (Map[option] is null)
        {
            Error($"needs '{option}'");
        }

        return Text(option);
    }

    public YamlScalar[] Texts(string option) =>
        [.. ItemsOf(Map[option], Diagnostics).Select(item => AsText(item, option)).OfType<YamlScalar>()];

    public bool Flag(string option, bool byDefault = false) =>
        Choice(option, "true", "false") is { } choice ? choice == "true" : byDefault;

    /// <summary>One of some words, in lower case.</summary>
    public string? Choice(string option, params string[] words)
    {
        YamlScalar? text = Text(option);
        string? word = Array.Find(words, word => word.Equals(text?.Text, StringComparison.OrdinalIgnoreCase));
        if (text is not null && word is null)
        {
            Diagnostics.Error(DiagnosticCode.InvalidOption, text.Span, $"'{option}' must be {Prose.List(words, "or")}");
        }

        return word;
    }

    /// <summary>An option that is a map, or no settings if it is absent.</summary>
    public PluginSettings Section(string option) => Within(Map[option]?.Value, option);

    /// <summary>An option that must be a list of maps.</summary>
    public PluginSettings[] Entries(string option)
    {
        if (Map[option] is null)
        {
            Error($"needs '{option}'");
        }

        return [.. ItemsOf(Map[option], Diagnostics).Select(item => Within(item, option) with { IsEntry = true })];
    }

    /// <summary>Whether every option that is switched on is one of these. If not, it says what is skipped.</summary>
    public bool HasOnly(params string[] options)
    {
        YamlEntry? other = Map.Entries.FirstOrDefault(entry => !options.Contains(entry.Name) && !IsOff(entry.Value));
        if (other is not null)
        {
            string? help = Spelling.Suggest(other.Name, options);
            Skip(other.Key.Span, $"Rulec does not run the option '{other.Name}'", help);
        }

        return other is null;
    }

    public void Skip(SourceSpan at, string reason, string? help = null) =>
        Diagnostics.Warning(DiagnosticCode.NotSupported, at, $"{Subject} is skipped: {reason}", help);

    public void Error(string problem) => Diagnostics.Error(DiagnosticCode.InvalidOption, Span, $"{Subject} {problem}");

    private static bool IsOff(YamlNode value) =>
        value is YamlScalar { IsNull: true } or YamlScalar { Text: "false" or "0" or "none" } or YamlList { Items: [] };

    private PluginSettings Within(YamlNode? node, string option)
    {
        if (node is not (null or YamlMap))
        {
            Diagnostics.Error(DiagnosticCode.TypeMismatch, node.Span, $"expected a map in '{option}'");
        }

        return this with { Span = node?.Span ?? Span, Map = node as YamlMap ?? new YamlMap(Span, []) };
    }

    private YamlScalar? AsText(YamlNode node, string option)
    {
        if (node is not YamlScalar)
        {
            Diagnostics.Error(DiagnosticCode.TypeMismatch, node.Span, $"expected text for '{option}'");
        }

        return node as YamlScalar;
    }
}
