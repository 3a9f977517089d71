using Rulec.Runtime.Errors;
using YamlDotNet.Core;

namespace Rulec.Yaml;

/// <summary>A value in a YAML file. An alias is the same object as its anchor.</summary>
/// <param name="Span">Where it is written. For a list or a map, that is where it starts.</param>
/// <param name="Size">About how many characters it would take with its aliases written out.</param>
internal abstract record YamlNode(SourceSpan Span, long Size);

internal sealed record YamlScalar(SourceSpan Span, string Text, ScalarStyle Style) : YamlNode(Span, Text.Length + 1)
{
    public bool IsNull => Style == ScalarStyle.Plain && (Text is "" or "~" or "null" or "Null" or "NULL");

    /// <summary>Whether it has the tag <c>!!str</c>.</summary>
    public bool IsTaggedAsText { get; init; }

    /// <summary>
    /// For a scalar of a document that is itself a scalar: where it stands in that one's text, and where each
    /// character of that text stands in the file.
    /// </summary>
    public (SourceSpan Written, int[] FileOffsets)? Embedding { get; init; }
}

internal sealed record YamlList(SourceSpan Span, IReadOnlyList<YamlNode> Items)
    : YamlNode(Span, 1 + Items.Sum(item => item.Size));

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value)
{
    public string Name => Key.Text;
}

internal sealed record YamlMap(SourceSpan Span, IReadOnlyList<YamlEntry> Entries)
    : YamlNode(Span, 1 + Entries.Sum(entry => entry.Key.Size + entry.Value.Size))
{
    /// <summary>The entry with a key, unless it is absent or has no value.</summary>
    public YamlEntry? this[string name] =>
        Entries.FirstOrDefault(entry => entry.Name == name && entry.Value is not YamlScalar { IsNull: true });
}
