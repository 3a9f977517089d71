using System.Globalization;
using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Yaml;
using YamlDotNet.Core;

namespace Rulec.Syntax;

/// <summary>What a dialect finds in a YAML file of its own: rules, and data.</summary>
internal static partial class YamlContent
{
    [GeneratedRegex(@"\A(?>[ \t]*(?:#.*)?\r?\n)*[ \t]*(?:---|[\w.-]+:)")]
    private static partial Regex Start { get; }

    [GeneratedRegex(@"\A[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number { get; }

    /// <summary>Whether a text starts as a YAML map does, and as no rule does.</summary>
    public static bool StartsAsMap(SourceText source) => Start.IsMatch(source.Text);

    /// <summary>
    /// The map that a text is, or null. Its faults go to the diagnostics only if the options name the dialect, since
    /// otherwise the text may be another dialect's.
    /// </summary>
    public static YamlMap? TryReadMap(Compilation compilation)
    {
        (SourceText source, CompileOptions options) = (compilation.Source, compilation.Options);
        DiagnosticBag diagnostics = options.Dialect is null ? new() : compilation.Diagnostics;
        return StartsAsMap(source) ? YamlReader.Read(source, options.Limits, diagnostics) as YamlMap : null;
    }

    public static Excerpt ExcerptOf(YamlScalar scalar)
    {
        int[] offsets = ScalarOffsets.Of(scalar);
        return new Excerpt(scalar.Text, scalar.Span.Source!, offset => offsets[offset]);
    }

    public static Value ValueOf(YamlNode node)
    {
        switch (node)
        {
            case YamlMap map:
                ValueMap fields = [];
                foreach (YamlEntry entry in map.Entries)
                {
                    fields[entry.Name] = ValueOf(entry.Value);
                }

                return fields;
            case YamlList list:
                return list.Items.Select(ValueOf).ToList();
            default:
                return ValueOf((YamlScalar)node);
        }
    }

    private static Value ValueOf(YamlScalar scalar) => scalar.Text switch
    {
        _ when scalar.IsNull => Value.Null,
        string text when scalar.Style != ScalarStyle.Plain => text,
        string text when bool.TryParse(text, out bool truth) => truth,
        string text when !Number.IsMatch(text) => text,
        string text when long.TryParse(text, CultureInfo.InvariantCulture, out long whole) => whole,
        string text => double.Parse(text, CultureInfo.InvariantCulture) is var real && double.IsFinite(real)
            ? (Value)real
            : text,
    };
}
