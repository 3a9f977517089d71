using Microsoft.Build.Framework;

namespace Rulec.Build;

/// <summary>A rule file, as a member of the generated class.</summary>
internal sealed class RuleMember(ITaskItem item)
{
    public ITaskItem Item { get; } = item;

    /// <summary>The path as the project gives it, written alike on every system since the pack records it.</summary>
    public string Path { get; } = item.ItemSpec.Replace('\\', '/');

    public string Name { get; } = item.GetMetadata("Name") is { Length: > 0 } name
        ? name
        : Identifiers.FromWords(item.GetMetadata("Filename"));

    /// <summary>Why the name cannot be used beside those of other members, or null if it can.</summary>
    public string? FindNameProblem(List<RuleMember> others)
    {
        if (!Identifiers.IsValid(Name) || Name == RulesClass.Name)
        {
            return $"'{Name}' cannot be the name of a member of {RulesClass.Name}";
        }

        return others.Find(other => other.Name == Name) is { } first ? $"{first.Path} is also named '{Name}'" : null;
    }
}
