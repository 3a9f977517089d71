namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Whether each data point covers the time since the last one, or since a fixed start.</summary>
internal static class Temporality
{
    public const long Delta = 1;
    public const long Cumulative = 2;
    public const string DeltaName = "delta";
    public const string CumulativeName = "cumulative";

    public static long Named(string name) => name == DeltaName ? Delta : Cumulative;
}
