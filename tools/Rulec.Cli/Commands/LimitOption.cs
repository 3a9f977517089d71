using System.CommandLine;
using System.CommandLine.Parsing;
using Rulec.Settings;

namespace Rulec.Cli.Commands;

/// <summary><c>--limit NAME=NUMBER</c>, which may be repeated.</summary>
internal sealed class LimitOption : Option<RuleLimits>
{
    public LimitOption()
        : base("--limit")
    {
        Description = $"Change one of {LimitSettings.Names}. It may be repeated.";
        HelpName = "name=number";
        Arity = ArgumentArity.OneOrMore;
        CustomParser = Parse;
    }

    public RuleLimits Read(ParseResult parsed) => parsed.GetValue(this) ?? RuleLimits.Default;

    private static RuleLimits Parse(ArgumentResult result)
    {
        RuleLimits limits = RuleLimits.Default;
        foreach (Token token in result.Tokens)
        {
            try
            {
                limits = LimitSettings.Apply(limits, token.Value);
            }
            catch (ArgumentException exception)
            {
                result.AddError($"--limit cannot be '{token.Value}'. {exception.Message}");
            }
        }

        return limits;
    }
}
