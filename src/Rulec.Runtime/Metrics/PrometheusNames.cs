namespace Rulec.Runtime.Metrics;

/// <summary>Makes names that Prometheus accepts, by writing <c>_</c> for each character that it does not.</summary>
internal static class PrometheusNames
{
    /// <summary>The label that holds the bound of a histogram's bucket.</summary>
    public const string BucketLabel = "le";

    /// <summary>The label that tells one program's samples from another's.</summary>
    public const string ProgramLabel = "prog";

    /// <summary>Prometheus keeps the name of the metric in this label, so no sample may have it.</summary>
    public const string ReservedLabel = "__name__";

    private const string StandInForReserved = "_name_";

    public static string OfMetric(string name) => Clean(name, allowsColon: true);

    public static string OfLabel(string name) =>
        Clean(name, allowsColon: false) is not ReservedLabel and var label ? label : StandInForReserved;

    /// <summary>The names that a metric's samples have besides its own, which no other metric may have.</summary>
    public static string[] OfParts(string name, bool isHistogram)
    {
        name = OfMetric(name);
        return isHistogram ? [$"{name}_bucket", $"{name}_sum", $"{name}_count"] : [];
    }

    private static string Clean(string name, bool allowsColon)
    {
        char[] characters = name.ToCharArray();
        foreach (ref char character in characters.AsSpan())
        {
            character = char.IsAsciiLetterOrDigit(character) || (allowsColon && character == ':') ? character : '_';
        }

        // Every sample of an export holds its name, so one that is clean already is shared.
        string clean = name.AsSpan().SequenceEqual(characters) ? name : new string(characters);
        return name is "" or [>= '0' and <= '9', ..] ? $"_{clean}" : clean;
    }
}
