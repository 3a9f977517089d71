using Rulec;

namespace Functions;

public static class Addresses
{
    [RuleFunction("domainOf")]
    public static string DomainOf(string address) => address[(address.IndexOf('@') + 1)..];
}
