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
    private const string Blanks = " \t\r\n";

    [GeneratedRegex(@"\A[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number { get; }

    /// <summary>Whether a text starts as a YAML map does, and as no rule does.</summary>
    /// <param name="source">The text. Every rule is asked this, so no pattern is used, which is slow to load.</param>
    /// <param name="keySigns">What the first key may hold besides letters, digits and underscores.</param>
    public static bool StartsAsMap(SourceText source, string keySigns = ".-")
    {
        ReadOnlySpan<char> text = source.Text.AsSpan().TrimStart(Blanks);
        while (text.StartsWith('#') && text.IndexOf('\n') is >= 0 and int end)
        {
            text = text[end..].TrimStart(Blanks);
        }

        int length = 0;
        while (length < text.Length && IsInKey(text[length]))
        {
            length++;
        }

        return text.StartsWith("---") || (length > 0 && text[length..].StartsWith(':'));

        bool IsInKey(char character) =>
            char.IsLetterOrDigit(character) || character == '_' || keySigns.Contains(character);
    }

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
