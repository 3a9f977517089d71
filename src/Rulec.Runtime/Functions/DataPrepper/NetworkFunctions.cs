using System.ComponentModel;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

[Callable]
[FailsOn(Hazard.WrongType)]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NetworkFunctions
{
    [RuleFunction(
        "cidrContains",
        Summary = "Whether an IPv4 or IPv6 address lies in any of these blocks; false if it is absent.",
        Example = """cidrContains(/client, "10.0.0.0/8", "fc00::/7")""",
        Input = """{"client": "10.1.2.3"}""",
        Result = "true")]
    public static bool CidrContains(
        ErrorSink errors, [Pointer] Value address, CidrBlock block, params CidrBlock[] others)
    {
        if (!address.TryGetString(out string? text))
        {
            return !address.IsNull && Expect.Mismatch<bool>("an IP address", address, errors);
        }

        if (!IpAddress.TryParse(text, out IpAddress parsed) && !IpAddress.TryParse(Bare(text), out parsed))
        {
            return errors.Fail<bool>("the text is not an IP address");
        }

        bool isInside = block.Contains(parsed);
        foreach (CidrBlock other in others)
        {
            isInside = isInside || other.Contains(parsed);
        }

        return isInside;
    }

    /// <summary>An address without the space around it, or the zone of a link-local one such as fe80::1%eth0.</summary>
    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> text) =>
        (text.Contains(':') && text.IndexOf('%') is >= 0 and int zone ? text[..zone] : text).Trim();
}
