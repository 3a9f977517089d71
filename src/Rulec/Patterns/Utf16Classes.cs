using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>When a matcher can ignore that some code points take two UTF-16 units.</summary>
internal static class Utf16Classes
{
    private static readonly CodePointSet MadeOfSurrogates = CodePointSet.Surrogates.Union(CodePointSet.Supplementary);

    /// <summary>Whether each member is one unit, and none could be mistaken for half of a pair.</summary>
    public static bool IsSingleUnit(this CodePointSet set) => !set.Overlaps(MadeOfSurrogates);

    /// <summary>Whether a whole run can be found without decoding: the class has no pair, or it has them all.</summary>
    public static bool CanBeScannedByUnit(this CodePointSet set) =>
        set.IsSingleUnit() || MadeOfSurrogates.IsSubsetOf(set);
}
