namespace Rulec.Runtime.Patterns;

/// <summary>Widens a set to the other cases of its members, the same way in every culture.</summary>
internal static class CaseFolding
{
    private const int CaseDistance = 'a' - 'A';
    private const char KelvinSign = '\u212A';
    private const char LongS = '\u017F';

    private static readonly Lazy<int[][]> Groups = new(UnicodeTables.ReadCaseGroups);

    public static CodePointSet Ascii(CodePointSet set)
    {
        for (char upper = 'A'; upper <= 'Z'; upper++)
        {
            if (set.Contains(upper) != set.Contains(upper + CaseDistance))
            {
                set = set.Union(CodePointSet.Of(upper)).Union(CodePointSet.Of(upper + CaseDistance));
            }
        }

        return set;
    }

    /// <summary>Unicode's simple case folding, which maps one code point to one.</summary>
    public static CodePointSet Simple(CodePointSet set)
    {
        if (set.IsSubsetOf(CodePointSet.Ascii))
        {
            // Only two ASCII letters have a case outside ASCII, so most patterns never load the table.
            set = Ascii(set);
            set = set.Contains('k') ? set.Union(CodePointSet.Of(KelvinSign)) : set;
            return set.Contains('s') ? set.Union(CodePointSet.Of(LongS)) : set;
        }

        Predicate<int> isMember = set.Contains;
        IEnumerable<int> cases = Groups.Value.Where(group => Array.Exists(group, isMember)).SelectMany(group => group);
        return set.Union(CodePointSet.Of(cases.Select(codePoint => (codePoint, codePoint))));
    }
}
