using System.ComponentModel;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>A CIDR block of <c>IsInCIDR</c>. As in Go, an IPv4-mapped address counts as the IPv4 one.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Network
{
    private static readonly IpBlock Mapped =
        new(new IpAddress((UInt128)ushort.MaxValue << 32, IsV6: true), prefixLength: 96);

    private readonly IpBlock _block;

    private Network(IpBlock block) => _block = Mapped.Contains(block.First)
        ? new IpBlock(Unmap(block.First), block.PrefixLength - Mapped.PrefixLength)
        : block;

    public static Network Prepare(string text, ErrorSink errors) =>
        text.Contains('/', StringComparison.Ordinal) && IpBlock.TryParse(text, out IpBlock block)
            ? new Network(block)
            : errors.Fail<Network>("expected a CIDR block such as 10.0.0.0/8 or 2001:db8::/32");

    internal bool Contains(IpAddress address) => _block.Contains(Unmap(address));

    private static IpAddress Unmap(IpAddress address) =>
        Mapped.Contains(address) ? new IpAddress((uint)address.Bits, IsV6: false) : address;
}
