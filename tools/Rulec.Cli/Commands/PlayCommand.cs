using System.CommandLine;
using System.Net;
using Rulec.Cli.Play;
using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Tooling.Playing;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

internal sealed class PlayCommand : Command
{
    private readonly Argument<string[]> _rules =
        PathArguments.Many("RULES", "A rule file to start from. By default, an example.", ArgumentArity.ZeroOrOne);

    private readonly Argument<string[]> _input =
        PathArguments.Many("INPUT", "A file of input, or - for standard input.", ArgumentArity.ZeroOrOne);

    private readonly Option<int> _port = new("--port")
    {
        Description = "The port to listen on, at 127.0.0.1. By default, any free one.",
        HelpName = "N",
        CustomParser = NumberParser.Parse<int>,
    };

    private readonly Option<bool> _noBrowser = new("--no-browser") { Description = "Only print the page's address." };
    private readonly SignalOption _signal = new();
    private readonly Terminal _terminal;
    private readonly RuleOptions _options;
    private readonly EnvelopeOptions _envelope;

    public PlayCommand(Terminal terminal)
        : base("play", "Try rules on input in a local page, and see the result as you type.")
    {
        _terminal = terminal;
        Add(_rules);
        Add(_input);
        Add(_port);
        Add(_noBrowser);
        _options = new RuleOptions(this, offersBackend: false);
        _envelope = new EnvelopeOptions(this);
        Add(_signal);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_port) is not (>= IPEndPoint.MinPort and <= IPEndPoint.MaxPort and var port))
        {
            _terminal.Error.WriteLine($"rulec: --port takes a number from 0 to {IPEndPoint.MaxPort}.");
            return ExitStatus.BadUsage;
        }

        if (PageFiles.Find() is not { } files)
        {
            _terminal.Error.WriteLine($"rulec: the page is missing. It belongs in {PageFiles.Folder}.");
            return ExitStatus.Failed;
        }

        CompileOptions options = _options.Read(parsed);
        List<Start> starts = [.. Examples.Read(options.Limits)];
        if (parsed.GetValue(_rules) is [string path])
        {
            if (Read(path, options, parsed) is not { } own)
            {
                return ExitStatus.Failed;
            }

            starts.Insert(0, own);
        }

        bool hasRun = PlayServer.Run(files, starts, port, opensBrowser: !parsed.GetValue(_noBrowser), _terminal.Error);
        return hasRun ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>The files that the user named, or null after saying why they cannot be read.</summary>
    private Start? Read(string path, CompileOptions options, ParseResult parsed)
    {
        if (RuleFile.Read(path, options.Limits, _terminal, _options.ReadEncoding(parsed)) is not { } rules)
        {
            return null;
        }

        // The line break that ends the file is no part of a format string.
        rules = options.IsFormatString ? rules.TrimEnd('\n') : rules;
        var sheet = new Sheet(path, rules, InputName: "input", Input: "")
        {
            Options = options,
            Envelope = _envelope.Read(parsed),
        };
        var start = new Start(Path.GetFileName(path), StartKind.File, sheet.FindDialect(), sheet);
        return parsed.GetValue(_input) is [string input] ? WithInput(start, input, parsed) : start;
    }

    private Start? WithInput(Start start, string path, ParseResult parsed)
    {
        var session = new RunSession(_options.Files(parsed, _terminal, path), Stream.Null, _terminal.Error)
        {
            Signal = _signal.Read(parsed),
        };
        Signal[] signals = start.Sheet.Analyze(out _)?.Rule is { } rule && start.Dialect == Dialect.Ottl
            ? Interest.Of(rule.Description).Signals
            : start.Dialect == Dialect.BeTrace ? [Signal.Traces] : SignalFinder.All;
        var input = InputText.Read(session, start.Dialect, signals);
        string text = input.ToString();
        if (input.IsCut && text.Length == 0)
        {
            session.Fail($"{path}: error: its first item is too large for the page; use 'rulec run'");
        }

        if (session.HasFailed && text.Length == 0)
        {
            return null;
        }

        string lines = Prose.Count(text.AsSpan().Count('\n'), "line");
        string? notice =
            input.IsCut ? $"The file is large, so this is only its start: {lines}."
            : session.HasFailed ? "Some of the file could not be read. The terminal says why."
            : null;
        string name = File.Exists(path) ? Path.GetFullPath(path) : path;
        return start with { Sheet = start.Sheet with { InputName = name, Input = text }, Notice = notice };
    }
}
