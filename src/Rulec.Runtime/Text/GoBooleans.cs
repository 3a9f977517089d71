namespace Rulec.Runtime.Text;

/// <summary>Reads Booleans as Go does.</summary>
internal static class GoBooleans
{
    public static bool TryParse(ReadOnlySpan<char> text, out bool value)
    {
        value = text is "1" or "t" or "T" or "true" or "True" or "TRUE";
        return value || text is "0" or "f" or "F" or "false" or "False" or "FALSE";
    }
}
