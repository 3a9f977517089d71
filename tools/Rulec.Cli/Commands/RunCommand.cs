using System.CommandLine;
using Rulec.Diagnostics;
using Rulec.Dialects;
using Rulec.Running;

namespace Rulec.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly Argument<string> _rules = PathArguments.One("RULES", "The rule file.");

    private readonly Argument<string[]> _inputs =
        PathArguments.Many("INPUT", "The files to read. By default, standard input.", ArgumentArity.ZeroOrMore);

    private readonly Option<bool> _values = new("--values")
    {
        Description = "Print what an expression gives for each item, and not the items that match.",
    };

    private readonly Option<string> _output = new("--output")
    {
        Description = "The format of the results, where the dialect has several. TQL has json, the default, and tql.",
        HelpName = "format",
    };

    private readonly Option<int> _traceMemory = new("--trace-memory")
    {
        Description = "For BeTrace: the memory for spans that wait for the rest of their trace.",
        HelpName = "MiB",
        DefaultValueFactory = _ => RunSession.DefaultTraceMebibytes,
    };

    private readonly Terminal _terminal;
    private readonly RuleOptions _options;

    public RunCommand(Terminal terminal)
        : base("run", "Run rules over files or standard input.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this);
        Add(_rules);
        Add(_inputs);
        Add(_values);
        Add(_output);
        Add(_traceMemory);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        if (RuleFile.Compile(parsed.GetRequiredValue(_rules), _options.Read(parsed), _terminal) is not { } rule)
        {
            return ExitStatus.Failed;
        }

        if (parsed.GetValue(_values) && !rule.IsExpression)
        {
            _terminal.Error.WriteLine("rulec: --values needs an expression, and these rules are statements.");
            return ExitStatus.BadUsage;
        }

        if (parsed.GetValue(_traceMemory) < 1)
        {
            _terminal.Error.WriteLine("rulec: --trace-memory must be at least 1.");
            return ExitStatus.BadUsage;
        }

        IDriver driver = Languages.Of(rule.Dialect).Driver;
        if (parsed.GetValue(_output) is { } format && !driver.OutputFormats.Contains(format))
        {
            string formats = driver.OutputFormats is [] ? "only one format" : Prose.List(driver.OutputFormats, "and");
            string dialect = Languages.NameOf(rule.Dialect);
            _terminal.Error.WriteLine($"rulec: --output cannot be '{format}': {dialect} has {formats}.");
            return ExitStatus.BadUsage;
        }

        var session = new RunSession(_terminal.Inputs(parsed.GetValue(_inputs) ?? []), _terminal.Output, _terminal.Error)
        {
            PrintsValues = parsed.GetValue(_values),
            OutputFormat = parsed.GetValue(_output),
            TraceMebibytes = parsed.GetValue(_traceMemory),
            Progress = _terminal.CreateProgressLine(),
        };
        driver.Run(rule, session);
        session.Complete();
        return session.HasFailed ? ExitStatus.Failed : ExitStatus.Done;
    }
}
