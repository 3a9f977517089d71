using System.ComponentModel;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>An argument of <c>cidrContains</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CidrBlock
{
    private readonly IpBlock _block;

    private CidrBlock(IpBlock block) => _block = block;

    public static CidrBlock Prepare(string text, ErrorSink errors) =>
        IpBlock.TryParse(text.AsSpan().Trim(), out IpBlock block)
            ? new CidrBlock(block)
            : errors.Fail<CidrBlock>("expected a CIDR block, such as 192.0.2.0/24 or 2001:db8::/32");

    internal bool Contains(IpAddress address) => _block.Contains(address);
}
