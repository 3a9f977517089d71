namespace Rulec.Runtime.Text;

/// <summary>
/// Unicode's simple case mapping, of one code point to one. The invariant culture leaves out the few mappings that
/// lead into ASCII or out of Latin-1, so they are added here.
/// </summary>
internal static class CaseMapping
{
    public static string ToLower(string text) => text.ToLowerInvariant().Replace('İ', 'i');

    /// <summary>Writes the lower case of some text, which has the same length.</summary>
    public static void ToLower(ReadOnlySpan<char> text, Span<char> destination) =>
        destination[..text.ToLowerInvariant(destination)].Replace('İ', 'i');

    public static string ToUpper(string text) =>
        text.ToUpperInvariant().Replace('ı', 'I').Replace('ſ', 'S').Replace('\u00B5', '\u039C');
}
