using System.Text.RegularExpressions;
using Rulec.Runtime.Errors;

namespace Rulec.Yaml;

/// <summary>Finds the invisible characters that YAML complains of in another place, or not at all.</summary>
internal static partial class YamlAdvice
{
    [GeneratedRegex(@"^[ -]*[\w./-]+:([\u00A0\u2007\u202F])", RegexOptions.Multiline)]
    private static partial Regex KeyWithoutSpace { get; }

    [GeneratedRegex(@"^ *(\t)[ \t]*[^\s#]", RegexOptions.Multiline)]
    private static partial Regex TabIndent { get; }

    /// <summary>The first non-breaking space after a key, which makes one text of the key and its value.</summary>
    public static SourceSpan? FindSpace(SourceSpan within) => Find(KeyWithoutSpace, within);

    /// <summary>The first tab that indents a line.</summary>
    public static SourceSpan? FindTab(SourceSpan within) => Find(TabIndent, within);

    private static SourceSpan? Find(Regex slip, SourceSpan within) =>
        slip.Match(within.Text) is { Success: true } match ? within.Slice(match.Groups[1].Index, 1) : null;
}
