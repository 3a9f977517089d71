using System.Globalization;
using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;
using Rulec.Runtime.Json;

namespace Rulec.Services.Sources;

/// <summary>A section that holds a rule's text, a list of OTTL entries, or the keys of a Collector file.</summary>
internal sealed class ConfigurationSource(IConfiguration section, RulecOptions options) : TextSource(options)
{
    private const int IndentWidth = 2;

    private readonly IConfiguration _section = section ?? throw new ArgumentNullException(nameof(section));

    public override string Name => (_section as IConfigurationSection)?.Path ?? "configuration";

    protected override RuleText Read()
    {
        IConfigurationSection[] children = [.. _section.GetChildren()];
        string? value = (_section as IConfigurationSection)?.Value;
        return (value, children) switch
        {
            (null, []) => new RuleText(Name, Text: null, "the configuration has no such section."),
            (_, []) => new RuleText(Name, value),
            ({ Length: > 0 }, _) => new RuleText(Name, Text: null, "the section has both a value and keys."),
            _ when IsList(children) && Array.TrueForAll(children, child => child.Value is not null) =>
                new RuleText($"{Name}.ottl", string.Join('\n', children.Select(child => child.Value))),
            _ => new RuleText($"{Name}.yaml", AppendYaml(new StringBuilder(), children, depth: 0).ToString()),
        };
    }

    protected override IDisposable Subscribe(Action check)
    {
        IDisposable subscription = ChangeToken.OnChange(_section.GetReloadToken, check);

        // It may have changed while the first version was compiled.
        check();
        return subscription;
    }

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
