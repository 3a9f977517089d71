using System.Diagnostics;
using Rulec.Cli;

namespace Rulec.Tests.Support;

/// <summary>Runs <c>rulec</c> as a process of its own, for what would harm or differ in this one.</summary>
internal static class RulecProcess
{
    private const string HalfAGibibyte = "0x20000000";

    /// <summary>Unlike the time on the clock, this does not depend on what else the machine is doing.</summary>
    private const string ProcessorSeconds = "120";

    /// <summary>Runs a shell script in a folder, in which <c>rulec</c> runs under caps on its heap and time.</summary>
    public static CommandResult Shell(TemporaryFolder folder, string script)
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Ignore("It needs Linux.");
        }

        const string Prologue =
            $$"""set -o pipefail; ulimit -t {{ProcessorSeconds}}; rulec() { dotnet "$RULEC" "$@"; }; """;
        return CommandLine.Run(new ProcessStartInfo("bash", ["-c", Prologue + script])
        {
            WorkingDirectory = folder.Path,
            Environment =
            {
                ["RULEC"] = typeof(RulecCommand).Assembly.Location,
                ["DOTNET_GCHeapHardLimit"] = HalfAGibibyte,
            },
        });
    }
}
