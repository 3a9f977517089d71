using System.CommandLine;

namespace Rulec.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Argument<string[]> _rules =
        PathArguments.Many("RULES", "The rule files.", ArgumentArity.OneOrMore);
    private readonly Terminal _terminal;
    private readonly RuleOptions _options;

    public CheckCommand(Terminal terminal)
        : base("check", "Compile rules, and print every diagnostic.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this);
        Add(_rules);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        CompileOptions options = _options.Read(parsed);
        int failures = parsed.GetRequiredValue(_rules)
            .Count(path => RuleFile.Analyze(path, options, _terminal, _options.ReadEncoding(parsed)) is null);
        return failures == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }
}
