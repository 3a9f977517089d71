using System.Text.RegularExpressions;
using Microsoft.Build.Framework;

namespace Rulec.Build;

/// <summary>A rule file.</summary>
internal sealed class RuleItem(ITaskItem item)
{
    /// <summary>The path as the project gives it, written alike on every system since the pack records it.</summary>
    public string Path { get; } = item.ItemSpec.Replace('\\', '/');

    /// <summary>The set that it joins, or null if it is a member of its own.</summary>
    public string? Set => Metadata("Set");

    /// <summary>Whether it is a file such as <c>.gitkeep</c>, which a wildcard matches by accident.</summary>
    public bool IsHidden =>
        System.IO.Path.GetFileName(Path).StartsWith(".", StringComparison.Ordinal) && Metadata("Name") is null;

    public string MemberName => Set ?? Metadata("Name") ?? Identifiers.FromWords(item.GetMetadata("Filename"));

    public string NameInSet => Metadata("Name") ?? item.GetMetadata("Filename");

    public string Source => field ??= File.Exists(Path) ? File.ReadAllText(Path).TrimEnd() : "";

    /// <summary>
    /// Whether it looks like Data Prepper's routes, and not a Collector file. An editor needs the type of the member
    /// without running the compiler. For any other layout, the item's <c>Set</c> says so.
    /// </summary>
    public bool HoldsRoutes =>
        Regex.IsMatch(Path, @"\.ya?ml\z", RegexOptions.IgnoreCase)
        && Regex.IsMatch(Source, @"^([ ]*routes?:|- )", RegexOptions.Multiline)
        && !Regex.IsMatch(Source, @"^(processors:|service:|transform[:/]|filter[:/])", RegexOptions.Multiline);

    public string? Metadata(string name) => item.GetMetadata(name) is { Length: > 0 } value ? value : null;
}
