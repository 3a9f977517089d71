namespace Rulec.Build;

/// <summary>A member of the generated class: one rule file, or the files of a set.</summary>
internal sealed class RuleMember(List<RuleItem> items)
{
    public List<RuleItem> Items { get; } = items;

    public string Path => Items[0].Path;

    public string Name => Items[0].MemberName;

    public bool IsSet { get; } = items[0].Set is not null || items[0].HoldsRoutes;

    /// <summary>The type of the property, in C#.</summary>
    public string TypeName =>
        (IsSet ? "global::Rulec.RuleSet" : "global::Rulec.CompiledRule")
        + (Items[0].Metadata("Type") is { } item ? $"<global::{item.Replace('+', '.')}>" : "");

    /// <summary>Why the name cannot be used beside those of other members, or null if it can.</summary>
    public string? FindNameProblem(string className, List<RuleMember> others)
    {
        string advice = $"set the item's {(Items[0].Set is null ? "Name" : "Set")}";
        if (!Identifiers.IsValid(Name) || Name == className)
        {
            return $"'{Name}' cannot be the name of a member of {className}; {advice}";
        }

        return others.Find(other => other.Name == Name) is { } first
            ? $"{first.Path} is also named '{Name}'; {advice}"
            : null;
    }
}
