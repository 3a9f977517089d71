using System.CommandLine;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Explaining;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private readonly Argument<string> _rules = PathArguments.One("RULES", "The rule file.");

    private readonly Argument<string[]> _input =
        PathArguments.Many("INPUT", "A file to trace the rules on, or - for standard input.", ArgumentArity.ZeroOrOne);

    private readonly Option<bool> _il = new("--il") { Description = "Also print the IL." };
    private readonly SignalOption _signal = new();
    private readonly Terminal _terminal;
    private readonly RuleOptions _options;

    public ExplainCommand(Terminal terminal)
        : base("explain", "Show the typed tree of a rule and, given input, why each condition held or not.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this);
        Add(_rules);
        Add(_input);
        Add(_il);
        Add(_signal);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        CompileOptions options = _options.Read(parsed);
        string path = parsed.GetRequiredValue(_rules);
        return RuleFile.Analyze(path, options, _terminal, _options.ReadEncoding(parsed)) switch
        {
            { Rule: { } rule } => Explain(new Explainer(rule, options, _terminal.Text), parsed),
            { Routes: { } routes } => Explain(new SetExplainer(routes, options, _terminal.Text), parsed),
            _ => ExitStatus.Failed,
        };
    }

    private int Explain(SetExplainer explainer, ParseResult parsed)
    {
        explainer.WriteSummary();
        if (parsed.GetValue(_il))
        {
            explainer.WriteIL();
        }

        if (parsed.GetValue(_input) is not [string input])
        {
            return ExitStatus.Done;
        }

        var session = new RunSession(_options.Files(parsed, _terminal, input), Stream.Null, _terminal.Error);
        explainer.Trace(session);
        session.Complete();
        return session.HasFailed ? ExitStatus.Failed : ExitStatus.Done;
    }

    private int Explain(Explainer explainer, ParseResult parsed)
    {
        explainer.WriteSummary();
        if (parsed.GetValue(_il))
        {
            explainer.WriteIL();
        }

        return parsed.GetValue(_input) is [string input] ? Trace(explainer, input, parsed) : ExitStatus.Done;
    }

    private int Trace(Explainer explainer, string input, ParseResult parsed)
    {
        CompiledRule rule = explainer.CreateTracedRule();
        var session = new RunSession(_options.Files(parsed, _terminal, input), Stream.Null, _terminal.Error)
        {
            PrintsValues = rule.IsExpression,
            Signal = _signal.Read(parsed),
            ItemFinished = item =>
            {
                explainer.WriteTrace(item.Name);
                _terminal.Text.Flush();
            },
        };
        DialectDrivers.Of(rule.Dialect).Run(rule, session);
        session.Complete();
        return session.HasFailed ? ExitStatus.Failed : ExitStatus.Done;
    }
}
