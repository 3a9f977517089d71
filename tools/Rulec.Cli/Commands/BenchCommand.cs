using System.CommandLine;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

internal sealed class BenchCommand : Command
{
    private const double DefaultSeconds = 2;
    private const double MaxSeconds = 60;

    private readonly Argument<string> _rules = PathArguments.One("RULES", "The rule file.");
    private readonly Argument<string> _input = PathArguments.One("INPUT", "A file of input, or - for standard input.");
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON, and not a table." };

    private readonly Option<double> _seconds = new("--seconds")
    {
        Description = "About how long to run the rules for.",
        DefaultValueFactory = _ => DefaultSeconds,
        CustomParser = NumberParser.Parse<double>,
    };

    private readonly SignalOption _signal = new();
    private readonly Terminal _terminal;
    private readonly RuleOptions _options;

    public BenchCommand(Terminal terminal)
        : base("bench", "Measure rules on a sample of their input, as IL and interpreted.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this, offersBackend: false);
        Add(_rules);
        Add(_input);
        Add(_json);
        Add(_seconds);
        Add(_signal);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_seconds) is not (>= 0 and <= MaxSeconds and var seconds))
        {
            _terminal.Error.WriteLine($"rulec: --seconds takes a number from 0 to {MaxSeconds}.");
            return ExitStatus.BadUsage;
        }

        string path = parsed.GetRequiredValue(_rules);
        CompileOptions options = _options.Read(parsed) with { FileName = path };
        if (RuleFile.Analyze(path, options, _terminal, _options.ReadEncoding(parsed)) is not { } file)
        {
            return ExitStatus.Failed;
        }

        options = options with { Packages = file.Packages };
        ISubject subject = file.Rule is { } rule ? new RuleSubject(rule) : new SetSubject(file.Routes!);
        string input = parsed.GetRequiredValue(_input);
        var session = new RunSession(_options.Files(parsed, _terminal, input), Stream.Null, _terminal.Error)
        {
            Signal = _signal.Read(parsed),
        };
        Sample sample = DialectDrivers.Of(subject.Description.Dialect).ReadSample(subject.Description, session);
        session.Complete();
        if (sample.ItemCount == 0)
        {
            _terminal.Error.WriteLine($"{input}: error: there is no {sample.Noun} for these rules to run on");
            return ExitStatus.Failed;
        }

        BenchmarkReport report = new Benchmark(subject, options, TimeSpan.FromSeconds(seconds)).Run(sample);
        if (parsed.GetValue(_json))
        {
            _terminal.Text.WriteLine(report.ToJson());
        }
        else
        {
            report.WriteTable(_terminal.Text);
        }

        return session.HasFailed ? ExitStatus.Failed : ExitStatus.Done;
    }
}
