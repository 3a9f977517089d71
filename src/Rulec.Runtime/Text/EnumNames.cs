namespace Rulec.Runtime.Text;

/// <summary>The members of an enum as options, settings and messages spell them: in lower case.</summary>
internal static class EnumNames
{
    public static string Of<T>(T member)
        where T : struct, Enum => member.ToString().ToLowerInvariant();

    public static string[] All<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant());
}
