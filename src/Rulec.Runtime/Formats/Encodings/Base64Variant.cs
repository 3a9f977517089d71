using System.Buffers;

namespace Rulec.Runtime.Formats;

/// <summary>One of the four forms of Base64 in RFC 4648.</summary>
internal readonly record struct Base64Variant(bool IsForUrls, bool IsPadded)
{
    private const string Alphanumerics = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private const char Padding = '=';
    private const int GroupLength = 4;

    private static readonly SearchValues<char> StandardDigits = SearchValues.Create(Alphanumerics + "+/");
    private static readonly SearchValues<char> UrlDigits = SearchValues.Create(Alphanumerics + "-_");

    public static Base64Variant Standard => new(IsForUrls: false, IsPadded: true);

    public string Encode(ReadOnlySpan<byte> data)
    {
        string text = Convert.ToBase64String(data);
        text = IsForUrls ? text.Replace('+', '-').Replace('/', '_') : text;
        return IsPadded ? text : text.TrimEnd(Padding);
    }

    /// <summary>The bytes, or null if the text is not of this very form. Line breaks are passed over.</summary>
    public byte[]? Decode(string text)
    {
        text = text.Replace("\r", "", StringComparison.Ordinal).Replace("\n", "", StringComparison.Ordinal);
        ReadOnlySpan<char> digits = text.AsSpan().TrimEnd(Padding);
        int paddedLength = (digits.Length + GroupLength - 1) / GroupLength * GroupLength;
        if (text.Length != (IsPadded ? paddedLength : digits.Length)
            || digits.Length % GroupLength == 1
            || digits.ContainsAnyExcept(IsForUrls ? UrlDigits : StandardDigits))
        {
            return null;
        }

        return Convert.FromBase64String(text.Replace('-', '+').Replace('_', '/').PadRight(paddedLength, Padding));
    }
}
