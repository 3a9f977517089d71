using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that make and classify IP addresses and subnets.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NetworkFunctions
{
    private static readonly (SubnetValue Block, string Category)[] Reserved =
    [
        .. Blocks("private", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"),
        .. Blocks("loopback", "127.0.0.0/8", "::1/128"),
        .. Blocks("link_local", "169.254.0.0/16", "fe80::/10"),
        .. Blocks("multicast", "224.0.0.0/4", "ff00::/8"),
        .. Blocks("broadcast", "255.255.255.255/32"),
        .. Blocks("unspecified", "0.0.0.0/32", "::/128"),
    ];

    [RuleFunction(
        "ip",
        Summary = "Reads an IP address. A string that is not one gives null, with no warning.",
        Example = """ip("2001:DB8:0::7")""",
        Result = "2001:db8::7")]
    public static Value Ip(Value x, ErrorSink errors)
    {
        if (x.TryGetString(out string? text))
        {
            return IPValue.TryParse(text, out IPValue? address) ? address.ToValue() : Value.Null;
        }

        return TqlArguments.Address(x, errors)?.ToValue() ?? Value.Null;
    }

    [RuleFunction(
        "subnet",
        Summary = "Reads a subnet. An address alone, as a string or not, gives the subnet that holds only it.",
        Example = """subnet("192.0.2.77/26")""",
        Result = "192.0.2.64/26")]
    public static Value Subnet(Value x, ErrorSink errors) => TqlRelations.Interpret(x).Reference switch
    {
        SubnetValue subnet => subnet.ToValue(),
        IPValue address => new SubnetValue(address, IpAddress.V6Width).ToValue(),
        string => errors.Fail("the string is not a subnet or an IP address"),
        _ => TqlTypes.NullOrFail("a subnet or an IP address", x, errors),
    };

    [RuleFunction(
        "subnet",
        Summary = "Gives the subnet of a prefix length around an address, or around the first address of a subnet.",
        Example = "subnet(192.0.2.77, 24)",
        Result = "192.0.2.0/24")]
    public static Value SubnetAround(Value x, long prefix, ErrorSink errors)
    {
        IPValue? address = x.Kind == ValueKind.Subnet ? SubnetValue.Of(x).Network : TqlArguments.Address(x, errors);
        if (address is null)
        {
            return Value.Null;
        }

        int offset = address.IsV4 ? IpAddress.MappedPrefixLength : 0;
        return prefix >= 0 && prefix <= IpAddress.V6Width - offset
            ? new SubnetValue(address, offset + (int)prefix).ToValue()
            : errors.Fail("a prefix length must be 0 to 32 for IPv4, and 0 to 128 for IPv6");
    }

    [RuleFunction(
        "network",
        Summary = "Gives the first address of a subnet.",
        Example = "network(192.0.2.64/26)",
        Result = "192.0.2.64")]
    public static Value Network(Value x, ErrorSink errors) => TqlRelations.Interpret(x).Reference is SubnetValue subnet
        ? subnet.Network.ToValue()
        : TqlTypes.NullOrFail("a subnet", x, errors);

    [RuleFunction(
        "is_v4",
        Summary = "Tests that an address is IPv4, or IPv4-mapped.",
        Example = "is_v4(192.0.2.1)",
        Result = "true")]
    public static Value IsV4(Value x, ErrorSink errors) => TqlArguments.Address(x, errors)?.IsV4 ?? Value.Null;

    [RuleFunction(
        "is_v6",
        Summary = "Tests that an address is IPv6, and not IPv4-mapped.",
        Example = "is_v6(192.0.2.1)",
        Result = "false")]
    public static Value IsV6(Value x, ErrorSink errors) => !TqlArguments.Address(x, errors)?.IsV4 ?? Value.Null;

    [RuleFunction(
        "ip_category",
        Summary = "Classifies an address as `unspecified`, `loopback`, `link_local`, `multicast`, `broadcast`, "
            + "`private` or `global`.",
        Example = "ip_category(255.255.255.255)",
        Result = "\"broadcast\"")]
    public static Value IpCategory(Value x, ErrorSink errors) => CategoryOf(x, errors);

    [RuleFunction(
        "is_private",
        Summary = "Tests that an address is in 10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16 or fc00::/7.",
        Example = "is_private(172.31.0.9)",
        Result = "true")]
    public static Value IsPrivate(Value x, ErrorSink errors) => IsIn("private", x, errors);

    [RuleFunction(
        "is_loopback",
        Summary = "Tests that an address is in 127.0.0.0/8, or is ::1.",
        Example = "is_loopback(127.0.0.53)",
        Result = "true")]
    public static Value IsLoopback(Value x, ErrorSink errors) => IsIn("loopback", x, errors);

    [RuleFunction(
        "is_link_local",
        Summary = "Tests that an address is in 169.254.0.0/16 or fe80::/10.",
        Example = "is_link_local(fe80::7)",
        Result = "true")]
    public static Value IsLinkLocal(Value x, ErrorSink errors) => IsIn("link_local", x, errors);

    [RuleFunction(
        "is_multicast",
        Summary = "Tests that an address is in 224.0.0.0/4 or ff00::/8.",
        Example = "is_multicast(239.1.1.1)",
        Result = "true")]
    public static Value IsMulticast(Value x, ErrorSink errors) => IsIn("multicast", x, errors);

    [RuleFunction(
        "is_global",
        Summary = "Tests that an address is in none of the other classes of `ip_category`.",
        Example = "is_global(10.0.0.7)",
        Result = "false")]
    public static Value IsGlobal(Value x, ErrorSink errors) => IsIn("global", x, errors);

    private static IEnumerable<(SubnetValue, string)> Blocks(string category, params string[] subnets) =>
        subnets.Select(subnet => (SubnetValue.Of(TqlScanner.Infer(subnet)), category));

    private static Value IsIn(string category, Value value, ErrorSink errors) =>
        CategoryOf(value, errors) is { } found ? found == category : Value.Null;

    private static string? CategoryOf(Value value, ErrorSink errors)
    {
        if (TqlArguments.Address(value, errors) is not { } address)
        {
            return null;
        }

        foreach ((SubnetValue block, string category) in Reserved)
        {
            if (block.Contains(address))
            {
                return category;
            }
        }

        return "global";
    }
}
