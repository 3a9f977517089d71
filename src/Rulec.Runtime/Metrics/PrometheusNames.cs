namespace Rulec.Runtime.Metrics;

/// <summary>Makes names that Prometheus accepts, by writing <c>_</c> for each character that it does not.</summary>
internal static class PrometheusNames
{
    /// <summary>The label that holds the bound of a histogram's bucket.</summary>
    public const string BucketLabel = "le";

    /// <summary>The label that tells one program's samples from another's.</summary>
    public const string ProgramLabel = "prog";

    public static string OfMetric(string name) => Clean(name, allowsColon: true);

    public static string OfLabel(string name) => Clean(name, allowsColon: false);

    private static string Clean(string name, bool allowsColon)
    {
        char[] characters = name.ToCharArray();
        foreach (ref char character in characters.AsSpan())
        {
            character = char.IsAsciiLetterOrDigit(character) || (allowsColon && character == ':') ? character : '_';
        }

        return (name is "" or [>= '0' and <= '9', ..] ? "_" : "") + new string(characters);
    }
}
