using System.Buffers;
using System.Globalization;
using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>The <c>%XX</c> escapes of URLs.</summary>
internal static class PercentEncoding
{
    private const string Unreserved = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~";
    private const int EscapeLength = 3;

    /// <summary>The characters that never need an escape, and some more.</summary>
    public static SearchValues<char> UnreservedAnd(string more) => SearchValues.Create(Unreserved + more);

    public static string Encode(ReadOnlySpan<byte> data, SearchValues<char> kept)
    {
        var text = new StringBuilder(data.Length);
        foreach (byte next in data)
        {
            _ = kept.Contains((char)next)
                ? text.Append((char)next)
                : text.Append(CultureInfo.InvariantCulture, $"%{next:X2}");
        }

        return text.ToString();
    }

    /// <summary>The bytes that a text stands for, or null if a <c>%</c> lacks its two digits.</summary>
    public static byte[]? Decode(ReadOnlySpan<char> text)
    {
        using var bytes = new Utf8Bytes(text);
        return Decode(bytes.Span);
    }

    /// <inheritdoc cref="Decode(ReadOnlySpan{char})"/>
    public static byte[]? Decode(ReadOnlySpan<byte> text)
    {
        var decoded = new List<byte>(text.Length);
        while (text.IndexOf((byte)'%') is >= 0 and int percent)
        {
            decoded.AddRange(text[..percent]);
            text = text[percent..];
            if (text is not [_, byte high, byte low, ..]
                || !char.IsAsciiHexDigit((char)high)
                || !char.IsAsciiHexDigit((char)low))
            {
                return null;
            }

            decoded.Add(
                byte.Parse(text[1..EscapeLength], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
            text = text[EscapeLength..];
        }

        return [.. decoded, .. text];
    }
}
