using System.CommandLine;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

internal sealed class RunCommand : Command
{
    public const string Word = "run";

    private readonly Argument<string> _rules = PathArguments.One("RULES", "The rule file.");

    private readonly Argument<string[]> _inputs =
        PathArguments.Many("INPUT", "The files to read. By default, standard input.", ArgumentArity.ZeroOrMore);

    private readonly Option<bool> _values = new("--values")
    {
        Description = "Print what an expression gives for each item, and not the items that match.",
    };

    private readonly Option<string> _output = new("--output")
    {
        Description =
            "The format of the results. TQL has json, the default, and tql. "
            + "OTTL has json and protobuf, and by default keeps the form of its input. "
            + "A Data Prepper pipeline has routes and events.",
        HelpName = "format",
    };

    private readonly Option<int> _traceMemory = new("--trace-memory")
    {
        Description = "For BeTrace: the memory for spans that wait for the rest of their trace.",
        HelpName = "MiB",
        DefaultValueFactory = _ => RunSession.DefaultTraceMebibytes,
        CustomParser = NumberParser.Parse<int>,
    };

    private readonly SignalOption _signal = new();
    private readonly Terminal _terminal;
    private readonly RuleOptions _options;
    private readonly EnvelopeOptions _envelope;

    public RunCommand(Terminal terminal)
        : base(Word, "Run rules over files or standard input.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this);
        _envelope = new EnvelopeOptions(this);
        Add(_rules);
        Add(_inputs);
        Add(_values);
        Add(_output);
        Add(_signal);
        Add(_traceMemory);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        CompileOptions options = _options.Read(parsed);
        string path = parsed.GetRequiredValue(_rules);
        RuleFile? file = RuleFile.Analyze(path, options, _terminal, _options.ReadEncoding(parsed), runsBoth: true);
        CompiledRule? rule = file?.Rule is { } analyzed ? new RuleTemplate(analyzed, options).Instantiate() : null;
        if (file?.Routes is { } routes)
        {
            return Run(rule, routes.Instantiate(options), parsed);
        }

        return rule is null ? ExitStatus.Failed : Run(rule, parsed);
    }

    private int Run(CompiledRule? processors, RuleSet routes, ParseResult parsed)
    {
        string format = parsed.GetValue(_output) ?? PipelineRun.Routes;
        if (parsed.GetValue(_values) || format is not (PipelineRun.Routes or PipelineRun.Events))
        {
            _terminal.Error.WriteLine(
                "rulec: routes print the names that match, or with --output events the events; they take no --values.");
            return ExitStatus.BadUsage;
        }

        RuleSet? printed = format == PipelineRun.Routes ? routes : null;
        return InSession(parsed, session => PipelineRun.Run(processors, printed, session));
    }

    private int Run(CompiledRule rule, ParseResult parsed)
    {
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

        IDriver driver = DialectDrivers.Of(rule.Dialect);
        if (parsed.GetValue(_output) is { } format && !driver.OutputFormats.Contains(format))
        {
            string formats = driver.OutputFormats is [] ? "only one format" : Prose.List(driver.OutputFormats, "and");
            string dialect = Languages.NameOf(rule.Dialect);
            _terminal.Error.WriteLine($"rulec: --output cannot be '{format}': {dialect} has {formats}.");
            return ExitStatus.BadUsage;
        }

        return InSession(parsed, session => driver.Run(rule, session));
    }

    private int InSession(ParseResult parsed, Action<RunSession> run)
    {
        IReadOnlyList<InputSource> inputs = _options.Files(parsed, _terminal, parsed.GetValue(_inputs) ?? []);
        var session = new RunSession(inputs, _terminal.Output, _terminal.Error)
        {
            PrintsValues = parsed.GetValue(_values),
            OutputFormat = parsed.GetValue(_output),
            Envelope = _envelope.Read(parsed),
            Signal = _signal.Read(parsed),
            WritesToScreen = _terminal.Output is ScreenStream,
            TraceMebibytes = parsed.GetValue(_traceMemory),
            Progress = _terminal.CreateProgressLine(),
        };
        run(session);
        session.Complete();
        return session.HasFailed ? ExitStatus.Failed : ExitStatus.Done;
    }
}
