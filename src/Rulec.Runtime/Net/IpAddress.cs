using System.Globalization;

namespace Rulec.Runtime.Net;

/// <summary>
/// An IPv4 or IPv6 address. Unlike the framework's type it is parsed without allocating, and only from the standard
/// forms: no <c>10.1</c>, no leading zeros, no brackets and no zone. An IPv4-mapped address is an IPv6 one.
/// </summary>
/// <param name="Bits">The address as a number. That of an IPv4 address is in the low 32 bits.</param>
/// <param name="IsV6">The family.</param>
internal readonly record struct IpAddress(UInt128 Bits, bool IsV6)
{
    public const int V4Width = 32;
    public const int V6Width = 128;

    /// <summary>How many bits come before an IPv4 address in its mapped form.</summary>
    public const int MappedPrefixLength = V6Width - V4Width;

    private const uint MappedPrefix = 0xFFFF;
    private const int OctetWidth = 8;
    private const int GroupWidth = 16;
    private const int MaxGroupDigits = 4;

    /// <summary>How many bits an address of this family has.</summary>
    public int Width => IsV6 ? V6Width : V4Width;

    /// <summary>Whether this is the IPv6 form of an IPv4 address, such as <c>::ffff:10.0.0.1</c>.</summary>
    public bool IsMapped => Bits >> V4Width == MappedPrefix;

    /// <summary>The address in IPv6.</summary>
    public IpAddress Mapped => IsV6 ? this : new IpAddress(((UInt128)MappedPrefix << V4Width) | Bits, IsV6: true);

    /// <summary>The address in IPv4, if it has such a form.</summary>
    public IpAddress Unmapped => IsMapped ? new IpAddress((uint)Bits, IsV6: false) : this;

    public static bool TryParse(ReadOnlySpan<char> text, out IpAddress address)
    {
        if (TryParseV4(text, out uint v4))
        {
            address = new IpAddress(v4, IsV6: false);
            return true;
        }

        bool isValid = TryParseV6(text, out UInt128 v6);
        address = new IpAddress(v6, IsV6: true);
        return isValid;
    }

    private static bool TryParseV4(ReadOnlySpan<char> text, out uint bits)
    {
        bits = 0;
        int position = 0;
        for (int width = 0; width < V4Width; width += OctetWidth)
        {
            if (width > 0 && (position == text.Length || text[position++] != '.'))
            {
                return false;
            }

            int start = position;
            uint octet = 0;
            while (position < text.Length && char.IsAsciiDigit(text[position]) && octet <= byte.MaxValue)
            {
                octet = (octet * 10) + (uint)(text[position++] - '0');
            }

            if (position == start || octet > byte.MaxValue || (text[start] == '0' && position > start + 1))
            {
                return false;
            }

            bits = (bits << OctetWidth) | octet;
        }

        return position == text.Length;
    }

    private static bool TryParseV6(ReadOnlySpan<char> text, out UInt128 bits)
    {
        int gap = text.IndexOf("::");
        if (gap < 0)
        {
            return TryParseGroups(text, out bits, out int width) && width == V6Width;
        }

        bits = 0;
        if (text[..gap].Contains('.')
            || !TryParseGroups(text[..gap], out UInt128 head, out int headWidth)
            || !TryParseGroups(text[(gap + 2)..], out UInt128 tail, out int tailWidth))
        {
            return false;
        }

        bits = (head << (V6Width - headWidth)) | tail;
        return headWidth + tailWidth < V6Width;
    }

    /// <summary>Reads hexadecimal groups between colons, of which the last may be an IPv4 address.</summary>
    private static bool TryParseGroups(ReadOnlySpan<char> text, out UInt128 bits, out int width)
    {
        (bits, width) = (0, 0);
        if (text.IsEmpty)
        {
            return true;
        }

        foreach (Range range in text.Split(':'))
        {
            if (width < V6Width && TryParseGroup(text[range], out ushort group))
            {
                (bits, width) = ((bits << GroupWidth) | group, width + GroupWidth);
            }
            else if (range.End.Value == text.Length && TryParseV4(text[range], out uint v4))
            {
                (bits, width) = ((bits << V4Width) | v4, width + V4Width);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    // The framework's parser would pass over NUL characters at the end.
    private static bool TryParseGroup(ReadOnlySpan<char> text, out ushort group) =>
        ushort.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out group)
        && text.Length <= MaxGroupDigits
        && text[^1] != '\0';
}
