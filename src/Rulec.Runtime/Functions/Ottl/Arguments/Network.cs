using System.ComponentModel;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>A CIDR block of <c>IsInCIDR</c>. As in Go, an IPv4-mapped address counts as the IPv4 one.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Network
{
    private readonly IpBlock _block;

    private Network(IpBlock block) => _block = block.First.IsMapped
        ? new IpBlock(block.First.Unmapped, block.PrefixLength - IpAddress.MappedPrefixLength)
        : block;

    public static Network Prepare(string text, ErrorSink errors) =>
        text.Contains('/', StringComparison.Ordinal) && IpBlock.TryParse(text, out IpBlock block)
            ? new Network(block)
            : errors.Fail<Network>("expected a CIDR block such as 10.0.0.0/8 or 2001:db8::/32");

    internal bool Contains(IpAddress address) => _block.Contains(address.Unmapped);
}
