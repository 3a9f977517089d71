using System.Net;
using System.Net.Sockets;
using Rulec.Runtime.Net;
using Rulec.Runtime.Values;

namespace Rulec;

public readonly partial struct Value
{
    /// <summary>Wraps an IP address. An IPv4-mapped address counts as the IPv4 one, and a zone is dropped.</summary>
    public static Value FromIP(IPAddress address)
    {
        ArgumentNullException.ThrowIfNull(address);
        return IPValue.From(address).ToValue();
    }

    /// <summary>Wraps a subnet.</summary>
    public static Value FromSubnet(IPNetwork subnet)
    {
        int offset = subnet.BaseAddress.AddressFamily == AddressFamily.InterNetwork ? IpAddress.MappedPrefixLength : 0;
        return new SubnetValue(IPValue.From(subnet.BaseAddress), offset + subnet.PrefixLength).ToValue();
    }

    /// <summary>The IP address.</summary>
    public IPAddress AsIP() => (_reference as IPValue)?.ToAddress() ?? throw NotA(ValueKind.IP);

    /// <summary>The subnet.</summary>
    public IPNetwork AsSubnet() => (_reference as SubnetValue)?.ToNetwork() ?? throw NotA(ValueKind.Subnet);
}
