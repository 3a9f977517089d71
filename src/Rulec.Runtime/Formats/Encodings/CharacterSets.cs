using System.Runtime.CompilerServices;
using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>Finds character sets by their IANA names, with no change to the encodings that the process knows.</summary>
internal static class CharacterSets
{
    private const int Latin9CodePage = 28605;

    public static Encoding? Find(string name) => name.ToUpperInvariant() switch
    {
        "UTF-8" or "UTF8" or "CSUTF8" or "ASCII" or "US-ASCII" => Encoding.UTF8,
        "UTF-16" or "UTF16" or "UTF-16LE" or "CSUTF16LE" => Encoding.Unicode,
        "UTF-16BE" or "CSUTF16BE" => Encoding.BigEndianUnicode,
        "ISO-8859-1" or "ISO_8859-1" or "ISO_8859-1:1987" or "ISO-IR-100" => Encoding.Latin1,
        "LATIN1" or "L1" or "CSISOLATIN1" or "IBM819" or "CP819" => Encoding.Latin1,
        _ => FindCodePage(name),
    };

    // Kept apart so that the tables of the code pages load only when one is named.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding? FindCodePage(string name) => name.Equals("Latin-9", StringComparison.OrdinalIgnoreCase)
        ? CodePagesEncodingProvider.Instance.GetEncoding(Latin9CodePage)
        : CodePagesEncodingProvider.Instance.GetEncoding(
            name, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
}
