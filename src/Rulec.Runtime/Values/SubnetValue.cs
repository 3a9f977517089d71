using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using Rulec.Runtime.Net;

namespace Rulec.Runtime.Values;

/// <summary>
/// What a value of kind <see cref="ValueKind.Subnet"/> holds: a block of IPv6 or IPv4-mapped addresses.
/// </summary>
internal sealed record SubnetValue
{
    private readonly IpBlock _block;

    /// <summary>Makes the subnet around an address. The length counts bits of the IPv6 form.</summary>
    public SubnetValue(IPValue address, int mappedLength) =>
        _block = new IpBlock(address.Address, mappedLength);

    public IPValue Network => new(_block.First.Bits);

    /// <summary>The length of the prefix as it is written, so at most 32 for IPv4.</summary>
    public int PrefixLength => _block.PrefixLength - (Network.IsV4 ? IpAddress.MappedPrefixLength : 0);

    public (UInt128 Network, int MappedLength) Order => (_block.First.Bits, _block.PrefixLength);

    public static SubnetValue Of(Value value) => (SubnetValue)value.Reference!;

    /// <summary>Reads <c>address/length</c>, and clears the host bits.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, [NotNullWhen(true)] out SubnetValue? subnet)
    {
        if (!text.Contains('/') || !IpBlock.TryParse(text, out IpBlock block))
        {
            subnet = null;
            return false;
        }

        int offset = block.First.IsV6 ? 0 : IpAddress.MappedPrefixLength;
        subnet = new SubnetValue(IPValue.From(block.First), offset + block.PrefixLength);
        return true;
    }

    public bool Contains(IPValue address) => _block.Contains(address.Address);

    public bool Contains(SubnetValue other) =>
        other._block.PrefixLength >= _block.PrefixLength && _block.Contains(other._block.First);

    public Value ToValue() => new(this, ValueKind.Subnet);

    public IPNetwork ToNetwork() => new(Network.ToAddress(), PrefixLength);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Network}/{PrefixLength}");
}
