namespace Rulec.Runtime.Text;

/// <summary>
/// Unicode's simple case mapping, of one code point to one. The invariant culture leaves out the few mappings that
/// lead into ASCII or out of Latin-1, so they are added here.
/// </summary>
internal static class CaseMapping
{
    public static string ToLower(string text) => text.ToLowerInvariant().Replace('İ', 'i');

    public static string ToUpper(string text) =>
        text.ToUpperInvariant().Replace('ı', 'I').Replace('ſ', 'S').Replace('\u00B5', '\u039C');
}
