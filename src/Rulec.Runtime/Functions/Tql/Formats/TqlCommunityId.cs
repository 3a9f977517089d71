using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlCommunityId
{
    /// <summary>
    /// The types of ICMP message that answer each other, which the specification hashes as two ports.
    /// </summary>
    private static readonly (ushort Request, ushort Reply)[] IcmpPairs =
        [(8, 0), (10, 9), (13, 14), (15, 16), (17, 18)];

    private static readonly (ushort Request, ushort Reply)[] Icmp6Pairs =
        [(128, 129), (130, 131), (133, 134), (135, 136), (139, 140), (144, 145)];

    [RuleFunction(
        "community_id",
        Summary = "Gives the Community ID of a `tcp`, `udp`, `icmp` or `icmp6` flow. "
            + "For ICMP the ports are type and code.",
        Example = """community_id(src_ip=10.0.0.1, dst_ip=192.0.2.9, proto="tcp", src_port=40000, dst_port=443)""",
        Result = "\"1:oqltUhkh+fOO+jK3/AZZXjLdAm0=\"")]
    public static Value CommunityId(
        ErrorSink errors,
        Value srcIp,
        Value dstIp,
        string proto,
        long? srcPort = null,
        long? dstPort = null,
        long seed = 0)
    {
        if (AddressOf(srcIp, errors) is not { } source || AddressOf(dstIp, errors) is not { } destination)
        {
            return Value.Null;
        }

        var flow = new Flow(ProtocolNamed(proto, errors), source, destination, Ports: null);
        if (srcPort is { } from && dstPort is { } to)
        {
            flow = WithPorts(flow, Flow.ToField(from, "a port", errors), Flow.ToField(to, "a port", errors));
        }
        else if (srcPort is not null || dstPort is not null)
        {
            return errors.Fail("'src_port' and 'dst_port' must be given together");
        }

        string id = flow.CommunityId(Flow.ToField(seed, "the seed", errors));
        return errors.HasFailed ? Value.Null : id;
    }

    private static IpAddress? AddressOf(Value value, ErrorSink errors) =>
        TqlArguments.Address(value, errors)?.Address;

    private static IpProtocol ProtocolNamed(string name, ErrorSink errors) => name switch
    {
        "tcp" => IpProtocol.Tcp,
        "udp" => IpProtocol.Udp,
        "icmp" => IpProtocol.Icmp,
        "icmp6" => IpProtocol.Icmp6,
        _ => errors.Fail<IpProtocol>("the protocol must be tcp, udp, icmp or icmp6"),
    };

    private static Flow WithPorts(Flow flow, ushort source, ushort destination)
    {
        if (flow.Protocol is not (IpProtocol.Icmp or IpProtocol.Icmp6))
        {
            return flow with { Ports = (source, destination) };
        }

        foreach ((ushort request, ushort reply) in flow.Protocol == IpProtocol.Icmp ? IcmpPairs : Icmp6Pairs)
        {
            if (source == request || source == reply)
            {
                return flow with { Ports = (source, source == request ? reply : request) };
            }
        }

        return flow with { Ports = (source, destination), IsOneWay = true };
    }
}
