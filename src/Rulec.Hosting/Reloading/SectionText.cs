using System.Globalization;
using System.Text;
using Microsoft.Extensions.Configuration;
using Rulec.Runtime.Json;

namespace Rulec.Hosting.Reloading;

/// <summary>Reads a section that holds a rule's text, a list of OTTL entries, or a Collector file's keys.</summary>
internal static class SectionText
{
    private const int IndentWidth = 2;

    public static string NameOf(IConfiguration section) => (section as IConfigurationSection)?.Path ?? "configuration";

    public static RuleText Read(IConfiguration section)
    {
        string name = NameOf(section);
        IConfigurationSection[] children = [.. section.GetChildren()];
        string? value = (section as IConfigurationSection)?.Value;
        return (value, children) switch
        {
            (null, []) => new RuleText(name, Text: null, "the configuration has no such section."),
            (_, []) => new RuleText(name, value),
            ({ Length: > 0 }, _) => new RuleText(name, Text: null, "the section has both a value and keys."),
            _ when IsList(children) && Array.TrueForAll(children, child => child.Value is not null) =>
                new RuleText($"{name}.ottl", string.Join('\n', children.Select(child => child.Value))),
            _ => new RuleText($"{name}.yaml", AppendYaml(new StringBuilder(), children, depth: 0).ToString()),
        };
    }

    /// <summary>Reads each value below a section as a rule, which is named by its path from there.</summary>
    public static RuleText[] ReadEach(IConfiguration section) =>
    [
        .. section.AsEnumerable(makePathsRelative: true)
            .Where(entry => entry.Value is not null)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => new RuleText(entry.Key, entry.Value)),
    ];

    private static bool IsList(IConfigurationSection[] children) =>
        Array.TrueForAll(children, child => int.TryParse(child.Key, CultureInfo.InvariantCulture, out _));

    private static StringBuilder AppendYaml(StringBuilder yaml, IConfigurationSection[] children, int depth)
    {
        bool isList = IsList(children);
        foreach (IConfigurationSection child in children)
        {
            yaml.Append(' ', depth * IndentWidth);
            _ = isList ? yaml.Append('-') : yaml.AppendJsonString(child.Key).Append(':');
            if (!string.IsNullOrEmpty(child.Value))
            {
                yaml.Append(' ').AppendJsonString(child.Value);
            }

            AppendYaml(yaml.Append('\n'), [.. child.GetChildren()], depth + 1);
        }

        return yaml;
    }
}
