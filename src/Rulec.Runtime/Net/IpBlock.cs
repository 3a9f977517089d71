using System.Globalization;

namespace Rulec.Runtime.Net;

/// <summary>A CIDR block: the addresses of one family that share a prefix.</summary>
internal readonly record struct IpBlock
{
    private readonly UInt128 _mask;

    /// <summary>Makes the block around an address, whose bits after the prefix do not count.</summary>
    public IpBlock(IpAddress address, int prefixLength)
    {
        // A shift by the whole width of a UInt128 would shift by nothing.
        _mask = prefixLength == 0 ? UInt128.Zero : UInt128.MaxValue << (address.Width - prefixLength);
        First = address with { Bits = address.Bits & _mask };
        PrefixLength = prefixLength;
    }

    public IpAddress First { get; }

    public int PrefixLength { get; }

    /// <summary>Reads <c>address/length</c>, or an address alone as the block that holds only it.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out IpBlock block)
    {
        block = default;
        int slash = text.IndexOf('/');
        if (!IpAddress.TryParse(slash < 0 ? text : text[..slash], out IpAddress address))
        {
            return false;
        }

        int length = address.Width;
        if (slash >= 0
            && !int.TryParse(text[(slash + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out length))
        {
            return false;
        }

        if (length > address.Width)
        {
            return false;
        }

        block = new IpBlock(address, length);
        return true;
    }

    public bool Contains(IpAddress address) => address.IsV6 == First.IsV6 && (address.Bits & _mask) == First.Bits;
}
