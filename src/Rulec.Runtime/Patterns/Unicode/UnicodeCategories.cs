using System.Globalization;

namespace Rulec.Runtime.Patterns;

/// <summary>Unicode's general categories, from the tables that .NET carries itself.</summary>
internal static class UnicodeCategories
{
    /// <summary>In the order of <see cref="UnicodeCategory"/>.</summary>
    private static readonly string[] Names =
    [
        "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Zs", "Zl", "Zp", "Cc",
        "Cf", "Cs", "Co", "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm", "Sc", "Sk", "So", "Cn",
    ];

    private static readonly Lazy<CodePointSet[]> Sets = new(Scan);

    /// <summary>Finds a category such as <c>Lu</c>, or a family of them such as <c>L</c>.</summary>
    public static CodePointSet? Find(string name)
    {
        CodePointSet? found = null;
        for (int index = 0; index < Names.Length; index++)
        {
            if (name.Length > 0 && Names[index].StartsWith(name, StringComparison.Ordinal))
            {
                found = found?.Union(Sets.Value[index]) ?? Sets.Value[index];
            }
        }

        return found;
    }

    public static CodePointSet Union(params string[] names) =>
        names.Aggregate(CodePointSet.Empty, (set, name) => set.Union(Find(name)!));

    private static CodePointSet[] Scan()
    {
        List<(int, int)>[] ranges = [.. Names.Select(_ => new List<(int, int)>())];
        int first = 0;
        UnicodeCategory current = CharUnicodeInfo.GetUnicodeCategory(first);
        for (int codePoint = 1; codePoint <= CodePoints.Max; codePoint++)
        {
            UnicodeCategory category = CharUnicodeInfo.GetUnicodeCategory(codePoint);
            if (category != current)
            {
                ranges[(int)current].Add((first, codePoint - 1));
                (first, current) = (codePoint, category);
            }
        }

        ranges[(int)current].Add((first, CodePoints.Max));
        return [.. ranges.Select(CodePointSet.Of)];
    }
}
