using System.Buffers;
using System.Globalization;

namespace Rulec.Dialects.Tql;

/// <summary>Finds numbers such as <c>1767225600.123456789</c>, which a double would print with other digits.</summary>
internal static class LongFractions
{
    /// <summary>A double holds any 15 digits, and this counts the point too.</summary>
    private const int SafeLength = 16;
    private const int LongestDouble = 32;

    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789"u8);

    /// <summary>Whether a text may hold one. It does not tell numbers from the insides of strings.</summary>
    public static bool AreIn(ReadOnlySpan<byte> json)
    {
        while (json.IndexOf((byte)'.') is >= 0 and int point)
        {
            int start = json[..point].LastIndexOfAnyExcept(Digits) + 1;
            int end = json[(point + 1)..].IndexOfAnyExcept(Digits) is >= 0 and int count
                ? point + 1 + count
                : json.Length;
            if (end - start > SafeLength && !PrintsAsItReads(json[start..end]))
            {
                return true;
            }

            json = json[end..];
        }

        return false;
    }

    private static bool PrintsAsItReads(ReadOnlySpan<byte> number)
    {
        Span<byte> printed = stackalloc byte[LongestDouble];
        return double.TryParse(number, CultureInfo.InvariantCulture, out double nearest)
            && nearest.TryFormat(printed, out int length, provider: CultureInfo.InvariantCulture)
            && printed[..length].SequenceEqual(number);
    }
}
