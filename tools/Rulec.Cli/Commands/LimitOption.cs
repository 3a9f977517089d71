using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Rulec.Diagnostics;

namespace Rulec.Cli.Commands;

/// <summary><c>--limit NAME=NUMBER</c>, which may be repeated.</summary>
internal sealed class LimitOption : Option<RuleLimits>
{
    private static readonly OrderedDictionary<string, Func<RuleLimits, int, RuleLimits>> Setters = new()
    {
        ["source-length"] = (limits, value) => limits with { SourceLength = value },
        ["nesting"] = (limits, value) => limits with { Nesting = value },
        ["pattern-length"] = (limits, value) => limits with { PatternLength = value },
        ["data-depth"] = (limits, value) => limits with { DataDepth = value },
        ["text-length"] = (limits, value) => limits with { TextLength = value },
        ["value-bytes"] = (limits, value) => limits with { ValueBytes = value },
        ["label-sets"] = (limits, value) => limits with { LabelSets = value },
        ["yaml-alias-size"] = (limits, value) => limits with { YamlAliasSize = value },
        ["line-length"] = (limits, value) => limits with { LineLength = value },
    };

    public LimitOption()
        : base("--limit")
    {
        Description = $"Change one of {Prose.List([.. Setters.Keys], "or")}. It may be repeated.";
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
                limits = Apply(limits, token.Value);
            }
            catch (ArgumentException exception)
            {
                result.AddError($"--limit cannot be '{token.Value}'. {exception.Message}");
            }
        }

        return limits;
    }

    private static RuleLimits Apply(RuleLimits limits, string setting) =>
        setting.Split('=') is [string name, string number]
        && Setters.TryGetValue(name, out Func<RuleLimits, int, RuleLimits>? set)
        && int.TryParse(number, CultureInfo.InvariantCulture, out int value)
            ? set(limits, value)
            : throw new ArgumentException(
                $"It takes NAME=NUMBER, for {Prose.List([.. Setters.Keys], "or")}, up to {int.MaxValue}.");
}
