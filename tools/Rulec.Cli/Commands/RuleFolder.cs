using System.Text.RegularExpressions;
using Rulec.Collector;
using Rulec.Compiling;

namespace Rulec.Cli.Commands;

/// <summary>Finds the rule files of a folder, which may hold the YAML of many other programs.</summary>
internal static class RuleFolder
{
    private static readonly EnumerationOptions Search =
        new() { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.Hidden };

    // The text is not parsed, so that a rule file whose YAML is broken is still checked.
    private static readonly Regex RuleSection = new(
        """
        ^[ \t]* (processors? | connectors | sink) : [ \t]* (\#.* | [\[{].*)? \r?$
        | ^(transform | filter) (/\S+)? :
        | ^(attributes | resource | redaction) (/\S+)? : \s+ (actions | attributes | include | allow\w+ | blocked\w+) :
        | ^routes? : \s* [-\[]
        | ^rules : (?s: .*? ) ^[ \t-]* condition :
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.NonBacktracking);

    /// <summary>The files in and below a folder that have the extension of a dialect or of YAML, in order.</summary>
    public static IEnumerable<string> Find(string folder) => Directory.EnumerateFiles(folder, "*", Search)
        .Where(path => Languages.ForFile(path) is not null)
        .Order(StringComparer.Ordinal);

    /// <summary>Whether a file that was found holds rules.</summary>
    public static bool HoldsRules(string path, string text) =>
        !CollectorFile.HasExtension(path) || RuleSection.IsMatch(text);
}
