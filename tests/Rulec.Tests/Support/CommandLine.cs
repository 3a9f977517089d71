using System.Diagnostics;
using System.Text;
using Rulec.Cli;

namespace Rulec.Tests.Support;

internal sealed record CommandResult(int Status, string Output, string Error);

internal static class CommandLine
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>The value of <c>--backend</c>.</summary>
    public static string NameOf(Backend backend) => backend == Backend.IL ? "il" : "interpreter";

    /// <summary>Runs <c>rulec</c> in this process.</summary>
    public static CommandResult Rulec(params string[] arguments) => RulecWithInput("", arguments);

    /// <inheritdoc cref="Rulec"/>
    public static CommandResult RulecWithInput(string input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error);
        int status = RulecCommand.Invoke(arguments, terminal);
        return new CommandResult(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a command of <c>rulec</c> on a rule file that lasts only for the call.</summary>
    public static CommandResult RulecOnRule(
        string command, string fileName, string rule, string input, params string[] options)
    {
        using var folder = new TemporaryFolder();
        return RulecWithInput(input, [command, folder.Write(fileName, rule), .. options]);
    }

    /// <summary>Runs another program to its end.</summary>
    public static CommandResult Run(string program, params string[] arguments) =>
        Run(new ProcessStartInfo(program, arguments));

    /// <inheritdoc cref="Run(string, string[])"/>
    public static CommandResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not finish.");
        }

        return new CommandResult(process.ExitCode, output.Result, error.Result);
    }
}
