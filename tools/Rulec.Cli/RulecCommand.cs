using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Rulec.Cli.Commands;

namespace Rulec.Cli;

internal static class RulecCommand
{
    private const int BrokenPipe = 32;

    public static int Invoke(string[] arguments, Terminal terminal)
    {
        try
        {
            ParseResult parsed = Parse(arguments, terminal);
            return parsed.Action is ParseErrorAction ? ReportBadUsage(parsed, terminal) : Run(parsed, terminal);
        }
        catch (IOException)
        {
            // Not even the message could be written, so only the status is left to say it.
            return ExitStatus.Failed;
        }
    }

    public static ParseResult Parse(string[] arguments, Terminal terminal)
    {
        var root = new Command("rulec", "Runs, checks, explains and tests telemetry rules.")
        {
            new HelpOption(),
            new VersionOption(),
            new RunCommand(terminal),
        };

        // A run is often short, so it does not wait for the options of the other commands.
        if (arguments is not [RunCommand.Word, ..])
        {
            AddOtherCommands(root, arguments, terminal);
        }

        // The flags of tail follow Go's rules, so it reads them itself.
        string[] words = arguments is [TailCommand.Word, ..] ? [TailCommand.Word] : arguments;

        // No response files: "@name" is an ordinary argument.
        return root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static void AddOtherCommands(Command root, string[] arguments, Terminal terminal)
    {
        root.Add(new CheckCommand(terminal));
        root.Add(new ExplainCommand(terminal));
        root.Add(new TestCommand(terminal));
        root.Add(new TailCommand(terminal, arguments));
        root.Add(new BenchCommand(terminal));
        root.Add(new PlayCommand(terminal));
        root.Add(new LspCommand(terminal));
    }

    private static int ReportBadUsage(ParseResult parsed, Terminal terminal)
    {
        foreach (ParseError error in parsed.Errors)
        {
            terminal.Error.WriteLine($"rulec: {error.Message}");
        }

        string command = parsed.CommandResult == parsed.RootCommandResult
            ? ""
            : parsed.CommandResult.Command.Name + " ";
        terminal.Error.WriteLine($"See 'rulec {command}--help'.");
        return ExitStatus.BadUsage;
    }

    private static int Run(ParseResult parsed, Terminal terminal)
    {
        try
        {
            int status = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Text,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            terminal.Text.Flush();
            return status;
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe)
        {
            // Whoever reads the output has all that they want.
            return ExitStatus.Done;
        }
        catch (IOException exception)
        {
            terminal.Error.WriteLine($"rulec: cannot write the output: {exception.Message}");
            return ExitStatus.Failed;
        }
        catch (Exception exception) when (Environment.GetEnvironmentVariable("RULEC_STACK_TRACE") != "1")
        {
            terminal.Error.WriteLine($"rulec: internal error: {exception.GetType().Name}: {exception.Message}");
            terminal.Error.WriteLine("This is a bug in rulec. Set RULEC_STACK_TRACE=1 to see where it is.");
            return ExitStatus.Failed;
        }
    }
}
