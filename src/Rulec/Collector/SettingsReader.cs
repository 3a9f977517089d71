using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Text;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Collector;

/// <summary>
/// Reads YAML values as the types that settings have. One of another type is reported, and reads as empty.
/// </summary>
internal sealed class SettingsReader(Compilation compilation)
{
    private readonly Substitution _substitution = new(compilation);

    public Compilation Compilation => compilation;

    public DiagnosticBag Diagnostics => compilation.Diagnostics;

    /// <summary>Whether a map is what YAML makes of an unquoted rule with <c>": "</c> in it.</summary>
    public static bool LooksLikeRule(YamlMap map) =>
        map.Entries is [var only] && only.Name.AsSpan().ContainsAny('(', '"');

    public YamlMap Map(YamlNode? node)
    {
        if (node is not (null or YamlMap or YamlScalar { IsNull: true }))
        {
            Mismatch(node, "a map");
        }

        return node as YamlMap ?? new YamlMap(node?.Span ?? default, []);
    }

    /// <summary>A map that may have only some keys.</summary>
    public YamlMap Map(YamlNode? node, params IReadOnlyList<string> keys)
    {
        YamlMap map = Map(node);
        foreach (YamlEntry entry in map.Entries.Where(entry => !keys.Contains(entry.Name)))
        {
            string help = Spelling.Suggest(entry.Name, keys) ?? $"the keys here are {Prose.List(keys, "and")}";
            Diagnostics.Error(DiagnosticCode.UnknownName, entry.Key.Span, $"unknown key '{entry.Name}'", help);
        }

        return map;
    }

    public IReadOnlyList<YamlNode> List(YamlEntry? entry)
    {
        if (entry is { Value: not YamlList })
        {
            Mismatch(entry.Value, "a list");
        }

        return (entry?.Value as YamlList)?.Items ?? [];
    }

    public IReadOnlyList<Excerpt> Texts(IEnumerable<YamlNode> nodes) => [.. nodes.Select(Text).OfType<Excerpt>()];

    public Excerpt? Text(YamlNode node)
    {
        if (node is YamlScalar { IsNull: false } scalar)
        {
            return _substitution.Expand(scalar);
        }

        Mismatch(node, "text");
        return null;
    }

    /// <summary>The text of a setting, which is empty if the setting is absent or wrong.</summary>
    public string Word(YamlEntry? entry) => entry is null ? "" : Text(entry.Value)?.Text ?? "";

    /// <summary>A list of texts, which may also be written as one text with commas.</summary>
    public IReadOnlyList<Excerpt> Words(YamlEntry? entry)
    {
        if (entry?.Value is not YamlScalar scalar)
        {
            return Texts(List(entry));
        }

        List<Excerpt> words = [];
        if (Text(scalar) is { Text.Length: > 0 } whole)
        {
            foreach (Range word in whole.Text.AsSpan().Split(','))
            {
                words.Add(new Excerpt(
                    whole.Text[word], compilation.Source, offset => whole.SpanOf(word.Start.Value + offset, 0).Start));
            }
        }

        return words;
    }

    /// <summary>A setting that is false unless it is given.</summary>
    public bool Flag(YamlEntry? entry)
    {
        string text = Word(entry);
        if (!bool.TryParse(text, out bool isOn) && text.Length > 0)
        {
            Diagnostics.Error(DiagnosticCode.TypeMismatch, entry!.Value.Span, $"'{entry.Name}' must be true or false");
        }

        return isOn;
    }

    /// <summary>A regular expression, or null after reporting what is wrong with it.</summary>
    public Prepared? Pattern(Excerpt? text) => text is null
        ? null
        : PatternBinder.Prepare(text.Text, PatternFlavor.Re2, text.SpanOf(0, text.Text.Length), compilation);

    /// <summary>Reports a setting whose value cannot be used.</summary>
    public void Reject(YamlNode place, string message, string? help = null) =>
        Diagnostics.Error(DiagnosticCode.InvalidOption, place.Span, message, help);

    /// <summary>Warns that a section is not read, unless it is empty.</summary>
    public void Skip(YamlEntry? entry, string reason)
    {
        if (entry?.Value is not (null or YamlList { Items: [] } or YamlMap { Entries: [] }))
        {
            Diagnostics.Warning(DiagnosticCode.NotSupported, entry.Key.Span, $"'{entry.Name}' is skipped: {reason}");
        }
    }

    /// <summary>One of some enum members, by its name in any case; null if the setting is absent or wrong.</summary>
    public T? Choice<T>(YamlEntry? entry, IReadOnlyList<T> choices)
        where T : struct, Enum
    {
        if (entry is null || Text(entry.Value) is not { Text: not "" and string text })
        {
            return null;
        }

        List<string> names = [.. choices.Select(EnumNames.Of)];
        if (names.IndexOf(text.ToLowerInvariant()) is >= 0 and int index)
        {
            return choices[index];
        }

        string message = $"'{entry.Name}' must be {Prose.List(names, "or")} here, not '{text}'";
        Diagnostics.Error(DiagnosticCode.InvalidOption, entry.Value.Span, message, Spelling.Suggest(text, names));
        return null;
    }

    /// <summary>Reports a setting that the Collector has and Rulec does not, unless it is empty or false.</summary>
    public void Refuse(YamlEntry? entry, string help)
    {
        bool isOff = entry?.Value switch
        {
            null or YamlList { Items: [] } or YamlMap { Entries: [] } => true,
            YamlScalar scalar => bool.TryParse(Text(scalar)?.Text, out bool isOn) && !isOn,
            _ => false,
        };
        if (!isOff)
        {
            Diagnostics.Error(DiagnosticCode.NotSupported, entry!.Key.Span, $"'{entry.Name}' is not supported", help);
        }
    }

    private void Mismatch(YamlNode node, string wanted)
    {
        (string found, string? help) = node switch
        {
            YamlMap map when LooksLikeRule(map) =>
                ("a map", "YAML reads ': ' as the start of a value, so put the rule in single quotes"),
            YamlMap => ("a map", null),
            YamlList => ("a list", null),
            YamlScalar { IsNull: true } => ("nothing", null),
            YamlScalar { Text: ['$', '{', ..] } => ("text", "a reference is supported only where text is expected"),
            _ => ("text", null),
        };
        Diagnostics.Error(DiagnosticCode.TypeMismatch, node.Span, $"expected {wanted}, but found {found}", help);
    }
}
