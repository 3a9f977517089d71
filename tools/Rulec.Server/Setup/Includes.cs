using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Yaml;

namespace Rulec.Server.Setup;

/// <summary>
/// Replaces each value that is one reference to a YAML list or map, such as <c>${file:statements.yaml}</c>, with what
/// it stands for. References to text are replaced later, as each setting is read.
/// </summary>
internal sealed partial class Includes(Compilation compilation)
{
    // The settings that hold text, however much it looks like YAML.
    [GeneratedRegex(@"\A((default_)?value|endpoint|token|\w+_pem)\z")]
    private static partial Regex TextKey { get; }

    [GeneratedRegex(@"\A\$\{(?<scheme>file|env):(?<name>[^${}]+)\}\z")]
    private static partial Regex OneReference { get; }

    public YamlNode Expand(YamlNode node) => node switch
    {
        YamlMap map => new YamlMap(map.Span, [.. map.Entries.Select(Expand)]),
        YamlList list =>
            new YamlList(list.Span, [.. list.Items.Select(item => item is YamlScalar ? item : Expand(item))]),
        YamlScalar scalar when OneReference.Match(scalar.Text) is { Success: true } reference =>
            Read(reference, scalar.Span) ?? scalar,
        _ => node,
    };

    /// <summary>Has diagnostics point at the reference.</summary>
    private static YamlNode Move(YamlNode node, SourceSpan place, int[] offsets) => node switch
    {
        YamlMap map => new YamlMap(
            place,
            [
                .. map.Entries.Select(entry =>
                    new YamlEntry((YamlScalar)Move(entry.Key, place, offsets), Move(entry.Value, place, offsets))),
            ]),
        YamlList list => new YamlList(place, [.. list.Items.Select(item => Move(item, place, offsets))]),
        _ => (YamlScalar)node with { Span = place, Embedding = (node.Span, offsets) },
    };

    private YamlEntry Expand(YamlEntry entry) =>
        TextKey.IsMatch(entry.Name) || entry is { Name: "headers", Value: not YamlScalar }
            ? entry
            : entry with { Value = Expand(entry.Value) };

    private YamlNode? Read(Match reference, SourceSpan place)
    {
        CompileOptions options = compilation.Options;
        Func<string, string?>? resolve =
            reference.Groups["scheme"].Value == "file" ? options.FileResolver : options.EnvironmentResolver;
        if (resolve?.Invoke(reference.Groups["name"].Value) is not { Length: > 0 } text)
        {
            return null;
        }

        YamlNode? node = YamlReader.Read(new SourceText(text, place.FileName), options.Limits, new DiagnosticBag());
        return node is YamlList or YamlMap { Entries.Count: > 0 }
            ? Move(node, place, [.. Enumerable.Repeat(place.Start, text.Length + 1)])
            : null;
    }
}
