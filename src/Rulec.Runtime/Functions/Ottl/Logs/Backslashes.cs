using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Backslash escapes as the Collector's log parsers read them, where each field has its own set.</summary>
internal static class Backslashes
{
    /// <summary>Replaces each escaped letter with its meaning. Other escapes stay as they are.</summary>
    /// <param name="text">The text with escapes.</param>
    /// <param name="letters">What may follow a backslash.</param>
    /// <param name="meanings">What each of those stands for.</param>
    /// <param name="hasHexBytes">Whether <c>\xhh</c> stands for a byte of UTF-8.</param>
    public static string Unescape(ReadOnlySpan<char> text, string letters, string meanings, bool hasHexBytes = false)
    {
        if (!text.Contains('\\'))
        {
            return text.ToString();
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text.ToArray());
        int length = 0;
        for (ReadOnlySpan<byte> rest = bytes; !rest.IsEmpty;)
        {
            (byte next, int used) = rest switch
            {
                [(byte)'\\', (byte)'x', _, _, ..] when hasHexBytes
                    && byte.TryParse(rest[2..4], NumberStyles.AllowHexSpecifier, null, out byte code) => (code, 4),
                [(byte)'\\', byte letter, ..] when letters.IndexOf((char)letter) is >= 0 and int known =>
                    ((byte)meanings[known], 2),
                _ => (rest[0], 1),
            };
            bytes[length++] = next;
            rest = rest[used..];
        }

        return Encoding.UTF8.GetString(bytes, 0, length);
    }
}
