using System.CommandLine;
using Rulec.Cli.Tail;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Commands;

internal sealed class TailCommand : Command
{
    public const string Word = "tail";

    private readonly Terminal _terminal;

    /// <param name="terminal">The standard streams.</param>
    /// <param name="arguments">The whole command line.</param>
    public TailCommand(Terminal terminal, string[] arguments)
        : base(Word, "Run mtail programs on live logs, and serve their metrics.")
    {
        _terminal = terminal;
        SetAction(_ => Run([.. arguments.SkipWhile(argument => argument != Word).Skip(1)]));
    }

    private int Run(string[] arguments)
    {
        var flags = new TailFlags();
        try
        {
            flags.Parse(arguments);
        }
        catch (FormatException exception)
        {
            _terminal.Error.WriteLine($"rulec: {exception.Message}.");
            _terminal.Error.WriteLine($"See 'rulec {Word} --help'.");
            return ExitStatus.BadUsage;
        }

        if (flags.WantsHelp || flags.WantsVersion)
        {
            _terminal.Text.WriteLine(flags.WantsHelp ? flags.Help : PrometheusExport.Version);
            return ExitStatus.Done;
        }

        bool serves = !flags.IsCompileOnly && !flags.IsOneShot;
        if (serves)
        {
            TailServer.IgnoreUserSignals();
        }

        // Pushes report from other threads.
        var log = TextWriter.Synchronized(_terminal.Error);
        var programs = new ProgramSet(flags.Options, log);
        if (!programs.Load())
        {
            return ExitStatus.Failed;
        }

        if (programs.All.Count == 0)
        {
            _terminal.Error.WriteLine($"{flags.Options.Programs}: warning: it has no .mtail file");
        }

        bool isDone = serves
            ? TailServer.Run(programs, flags, log)
            : !programs.All.Any(program => program.IsBroken) && (flags.IsCompileOnly || RunOnce(programs, flags));
        return isDone ? ExitStatus.Done : ExitStatus.Failed;
    }

    private bool RunOnce(ProgramSet programs, TailFlags flags)
    {
        bool hasReadAll = OneShot.Run(programs, flags.Options.Logs, _terminal.OpenInput, _terminal.Error);
        if (flags.PrintsPrometheus)
        {
            new PrometheusExport(programs, flags.Options, _terminal.RawText).WriteProgramMetrics();
        }
        else
        {
            JsonExport.WriteByName(programs, _terminal.Output);
            _terminal.Text.WriteLine();
        }

        return hasReadAll;
    }
}
