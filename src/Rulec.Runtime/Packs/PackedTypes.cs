using System.ComponentModel;

namespace Rulec.Runtime.Packs;

/// <summary>How the code in a saved pack makes a rule or a set that was compiled for a type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PackedTypes
{
    public static CompiledRule<T> Rule<T>(CompiledRule rule) => new(rule);

    public static RuleSet<T> Set<T>(RuleSet set) => new(set);
}
