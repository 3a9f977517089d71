using System.ComponentModel;
using Rulec.Runtime.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that check addresses and account numbers.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ValidatingConverters
{
    /// <summary>The sum of the digits of twice each digit.</summary>
    private static ReadOnlySpan<byte> LuhnDoubles => [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];

    [RuleFunction(
        "IsInCIDR",
        Summary = "Whether an IP address is in any of some CIDR blocks. Text that is no address is in none.",
        Example = """IsInCIDR("10.1.2.3", ["192.168.0.0/16", "10.0.0.0/8"])""",
        Result = "true")]
    public static bool IsInCidr(string target, Network[] networks)
    {
        if (!IpAddress.TryParse(target, out IpAddress address))
        {
            return false;
        }

        foreach (Network network in networks)
        {
            if (network.Contains(address))
            {
                return true;
            }
        }

        return false;
    }

    [RuleFunction(
        "IsValidLuhn",
        Summary = "Whether digits end in their Luhn check digit, as card numbers do. Spaces are skipped; "
            + "anything else is an error.",
        Example = """IsValidLuhn("4111 1111 1111 1111")""",
        Result = "true")]
    public static bool IsValidLuhn(Value target, ErrorSink errors)
    {
        string? digits = OttlText.Coerce(target, errors)?.Replace(" ", "", StringComparison.Ordinal);
        if (digits is null || digits.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return errors.Fail<bool>("expected digits and spaces");
        }

        long sum = 0;
        for (int place = 1; place <= digits.Length; place++)
        {
            int digit = digits[^place] - '0';
            sum += int.IsEvenInteger(place) ? LuhnDoubles[digit] : digit;
        }

        return digits.Length > 0 && sum % 10 == 0;
    }
}
